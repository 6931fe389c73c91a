#include "smc/smcmon/work_files.h"

#include "smc/smcmon/file_numbers.h"
#include "smc/smcmon/file_table.h"
#include "smc/smcmon/messages.h"
#include "smc/smcmon/replies.h"

#include <msos.h>
#include <stddef.h>

#define EXPECTED_FROM_RELFIL (REQIND_REJECTED | REQIND_LOCKED | REQIND_DISK_ERROR)

/* A record of the segment list. File numbers are used again, so it also says whose it is. */
struct segment_link {
    uint16_t length;
    int16_t old_unit;
    int16_t old_filnum;
    int16_t new_unit;
    int16_t new_filnum;
    int16_t sequence;
    int16_t old_segment;
};

enum {
    LINK_DATA_WORDS = WORDS_OF(struct segment_link) - 1,
};

struct file_table segment_list = {.entry = {.kind = WORK_SEGMENT_LIST, .blksiz = LINK_DATA_WORDS}};

static int16_t work_unit; /* where work files go until it is full; 0 while none is chosen */
static bool unit_is_full[LAST_UNIT + 1];
static bool a_unit_has_filled;

static _Noreturn void too_little_disk(void)
{
    bomb(PACKED("TOO LITTLE DISK"));
}

static _Noreturn void segment_list_error(void)
{
    bomb(PACKED("SEGMENT-LIST ERROR"));
}

static int16_t unit_of(const struct fslist_entry *entry)
{
    return (int16_t)(entry->length_and_unit & FSLIST_UNIT_MASK);
}

/* GFMLU: at first the first platter with room; later the emptiest, so that segments are few. */
static int16_t gfmlu(void)
{
    int16_t best = 0;
    int16_t most_sectors = 0;
    for (const struct fslist_entry *entry = fslist(); entry->length_and_unit != FSLIST_END;
         entry++) {
        if (entry->free_sectors > most_sectors && !unit_is_full[unit_of(entry)]) {
            best = unit_of(entry);
            most_sectors = entry->free_sectors;
            if (!a_unit_has_filled) {
                break;
            }
        }
    }
    if (best == 0) {
        too_little_disk();
    }
    return best;
}

static void leave_full_unit(int16_t unit)
{
    unit_is_full[unit] = true;
    a_unit_has_filled = true;
    if (unit == work_unit) {
        work_unit = 0;
    }
}

void dulu(int16_t unit)
{
    if (unit_kind(unit) != KIND_DISK) {
        wierd(ABNORMAL_WORK_UNIT);
    }
}

void deffil_failed(const struct file_table *file, uint16_t status)
{
    tphex(PACKED("DEFFIL REQIND = "), status);
    lufno(file);
}

void def(struct file_table *file)
{
    for (;;) {
        if (work_unit == 0) {
            work_unit = gfmlu();
        }
        dulu(work_unit);
        int16_t filnum = random_filnum();
        if (filnum == 0) {
            too_little_disk();
        }
        clrbio(file, work_unit, filnum);
        uint16_t status = deffil(&file->disk, file->entry.blksiz, FILE_WORK);
        if (status == 0) {
            return;
        }
        if ((status & REQIND_NO_SPACE) != 0) {
            leave_full_unit(work_unit);
            rannit(filnum);
        } else if ((status & REQIND_DEFINITION) == 0) {
            deffil_failed(file, status);
            wierd(ABNORMAL_DEFFIL);
        }
    }
}

/* Here it is GO that gives up, and QT that tries again. */
void rel(struct file_table *file)
{
    int16_t unit = file->disk.unit;
    dulu(unit);
    for (int16_t failures = 1;; failures++) {
        uint16_t status = relfil(&file->disk);
        if (status == 0) {
            rannit(file->disk.number);
            unit_is_full[unit] = false;
            return;
        }
        if ((status & ~EXPECTED_FROM_RELFIL) != 0) {
            wierd(ABNORMAL_RELFIL);
        }
        if (badblk(file, ASK_RELFIL, status, 0)) {
            return;
        }
        limit_failures(ASK_RELFIL, failures);
    }
}

/* PTSGWT. The list has no segments itself, but it may start on another platter. */
static void ptsgwt(struct segment_link *link)
{
    bool is_new = segment_list.disk.number == 0;
    for (;;) {
        if (is_new) {
            def(&segment_list);
        }
        uint16_t status = stoseq(&segment_list.disk, &link->length, LINK_DATA_WORDS);
        if (status == 0) {
            return;
        }
        if ((status & REQIND_NO_SPACE) == 0) {
            segment_list_error();
        }
        if (!is_new) {
            too_little_disk();
        }
        leave_full_unit(segment_list.disk.unit);
    }
}

void putseg(struct file_table *file)
{
    struct segment_link link;
    link.old_unit = file->disk.unit;
    link.old_filnum = file->disk.number;
    link.sequence = file->sequence;
    link.old_segment = file->segment;

    leave_full_unit(link.old_unit);
    DEFINE_SEGMENT(file);
    file->last_segment = ++file->segment;

    link.new_unit = file->disk.unit;
    link.new_filnum = file->disk.number;
    ptsgwt(&link);
}

uint16_t store_block(struct file_table *file, int16_t words)
{
    for (;;) {
        uint16_t status = stoseq(&file->disk, file->buffer, words);
        if ((status & REQIND_NO_SPACE) == 0 || file->entry.kind == USER_DISK) {
            return status;
        }
        putseg(file);
    }
}

bool getseg(struct file_table *file)
{
    if (file->segment == file->last_segment) {
        return false;
    }
    struct segment_link link;
    clrbio(&segment_list, segment_list.disk.unit, segment_list.disk.number);
    do {
        if (rtvseq(&segment_list.disk, &link.length, LINK_DATA_WORDS) != 0 ||
            link.length != WORDS_OF(link)) {
            segment_list_error();
        }
    } while (link.sequence != file->sequence || link.old_segment != file->segment);
    if (link.old_unit != file->disk.unit || link.old_filnum != file->disk.number) {
        segment_list_error();
    }
    dulu(link.new_unit);

    RELEASE_MERGED(file);
    clrbio(file, link.new_unit, link.new_filnum);
    file->segment++;
    return true;
}
