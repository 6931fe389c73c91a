#include "msos/files/file_requests.h"

#include "msos/files/clusters.h"
#include "msos/files/records.h"

#include <cdc1700.h>

static const struct file_place start_of_file;

static struct open_file opened;
static struct open_file replaced;

uint16_t release_file(struct open_file *file)
{
    return shorten_file(file, &start_of_file, FIS_FREE);
}

uint16_t finish_commit(struct open_file *draft)
{
    for (struct platter *platter = platters; platter != platters + PLATTERS; platter++) {
        replaced.platter = platter;
        uint16_t result = search_platter(&replaced, draft->fis.number, ANY_OLD);
        if (result == 0 && replaced.fis.first_cluster == draft->fis.replaced_cluster) {
            result = release_file(&replaced);
            if (result == 0) {
                break;
            }
        }
        if (result == REQIND_DISK_ERROR) {
            return result;
        }
    }
    draft->fis.state = FIS_PERMANENT;
    draft->fis.replaced_cluster = 0;
    return save_file(draft);
}

/* Saving the draft as committed is the one step in which the new contents replace the old. */
static uint16_t keep(void)
{
    struct fis *fis = &opened.fis;
    uint16_t result = 0;
    if (fis->state == FIS_DRAFT) {
        result = open_file(&replaced, fis->number, ANY_OLD, NULL);
        if (result == 0) {
            fis->state = FIS_COMMITTED;
            fis->replaced_cluster = replaced.fis.first_cluster;
            result = unsettle(replaced.platter) ? save_file(&opened) : REQIND_DISK_ERROR;
        }
        if (result == REQIND_DISK_ERROR) {
            return result;
        }
    }
    if (fis->state != FIS_COMMITTED) {
        fis->state = FIS_PERMANENT;
        return save_file(&opened);
    }
    result = finish_commit(&opened);
    if (result != 0) {
        opened.platter->needs_sweep = true;
    }
    return result;
}

static uint16_t define(const struct file_request *request, struct file *file, int16_t number)
{
    const int16_t life = AS_SIGNED(request->record);
    struct platter *platter = platter_on(file->unit);
    if (platter == NULL || request->words == 0 || life < FILE_PERMANENT || life > FILE_DRAFT) {
        return REQIND_ILLEGAL;
    }
    const bool draft = life == FILE_DRAFT;
    const uint16_t found = open_file(&opened, number, draft ? ANY_DRAFT : ANY_FILE, NULL);
    if (found != REQIND_DEFINITION) {
        return found == 0 ? REQIND_DEFINITION : found;
    }
    fill_words(&opened.fis, 0, WORDS_OF(opened.fis));
    opened.platter = platter;
    opened.fis.number = number;
    opened.fis.state = life;
    opened.fis.max_words = request->words;
    const uint16_t result = enter_file(&opened);
    if (result == 0) {
        file->draft = draft;
        file->place = start_of_file;
    }
    return result;
}

/* The place is in the program's core, so it is checked, and then used from a copy. */
static uint16_t retrieve(struct file *file, struct record *record)
{
    struct file_place place = file->place;
    if (place.sector < 0 || place.offset < 0 || place.offset > SECTOR_WORDS ||
        (place.sector != 0 && !is_cluster(place.cluster))) {
        return REQIND_ILLEGAL;
    }
    const uint16_t result = read_record(&opened, &place, record);
    file->place = place;
    return result;
}

static uint16_t move_record(const struct file_request *request, struct file *file)
{
    uint16_t *length_word = (uint16_t *)(uintptr_t)request->record;
    struct record record = {length_word + 1, request->words};
    uint16_t result = REQIND_ILLEGAL;
    if (request->operation == FILE_RTVSEQ) {
        result = retrieve(file, &record);
    } else if (record.words != 0) {
        result = append_record(&opened, &record);
    }
    if (result == 0 || result == REQIND_TOO_LONG) {
        *length_word = (uint16_t)(AS_WORD(record.words) + 1);
    }
    return result;
}

static uint16_t serve(const struct file_request *request, struct file *file)
{
    const int16_t operation = request->operation;
    const int16_t number = file->number;
    if (number <= 0 || request->words < 0 || operation < FILE_DEFFIL || operation > FILE_FIND) {
        return REQIND_ILLEGAL;
    }
    if (number > LAST_USER_FILE && operation != FILE_RTVSEQ && operation != FILE_FIND) {
        return REQIND_PROTECTED;
    }
    if (operation == FILE_DEFFIL) {
        return define(request, file, number);
    }
    uint16_t result =
        open_file(&opened, number, file->draft != 0 ? ANY_DRAFT : ANY_FILE, platter_on(file->unit));
    if (result != 0) {
        return result;
    }
    file->unit = opened.platter->unit;
    switch (operation) {
    case FILE_STOSEQ:
    case FILE_RTVSEQ:
        return move_record(request, file);
    case FILE_RELFIL:
        /* Once committed, a draft is the only whole copy that there is sure to be. */
        return opened.fis.state == FIS_COMMITTED ? REQIND_DISK_ERROR : release_file(&opened);
    case FILE_KEEP:
        result = keep();
        if (result == 0) {
            file->draft = 0;
        }
        return result;
    default:
        return 0;
    }
}

uint16_t serve_file_request(const struct file_request *request)
{
    const uint16_t result = serve(request, (struct file *)(uintptr_t)request->file);
    return result == 0 || result == REQIND_END_OF_FILE ? result : result | REQIND_REJECTED;
}
