#include "msos/jobs/open_tapes.h"

#include "drivers/pseudo_tape.h"
#include "msos/files/directory.h"
#include "msos/jobs/mount.h"
#include "msos/jobs/report.h"

#include <cdc1700.h>

static struct open_file noted[PSEUDO_TAPES];

static bool look_up(struct open_file *file, const struct pseudo_tape *tape)
{
    file->platter = tape->platter;
    return search_platter(file, tape->number, ANY_FILE) == 0;
}

void note_open_tapes(void)
{
    for (int16_t drive = 0; drive < PSEUDO_TAPES; drive++) {
        if (pseudo_tapes[drive].number != 0 && !look_up(noted + drive, pseudo_tapes + drive)) {
            pseudo_tapes[drive].number = 0;
        }
    }
}

static bool is_unchanged(int16_t drive)
{
    struct open_file now;
    if (!look_up(&now, pseudo_tapes + drive)) {
        return false;
    }
    for (uint16_t word = 0; word < WORDS_OF(struct fis); word++) {
        if (((uint16_t *)&now.fis)[word] != ((uint16_t *)&noted[drive].fis)[word]) {
            return false;
        }
    }
    return true;
}

void close_changed_tapes(void)
{
    bool mounted = false;
    for (int16_t drive = 0; drive < PSEUDO_TAPES; drive++) {
        if (pseudo_tapes[drive].number == 0) {
            continue;
        }
        mounted = mounted || mount_platters();
        if (!is_unchanged(drive)) {
            pseudo_tapes[drive].number = 0;
            refuse_name(noted[drive].fis.name, PACKED(" IS CLOSED: ITS PLATTER HAS BEEN CHANGED"));
        }
    }
}
