/* Job files: files that have a name and a code, and are mounted as pseudo tapes. */
#include "drivers/pseudo_tape.h"
#include "msos/files/file_requests.h"
#include "msos/files/library.h"
#include "msos/jobs/mount.h"
#include "msos/jobs/report.h"
#include "msos/jobs/scan.h"
#include "msos/jobs/statement.h"
#include "msos/jobs/statements.h"
#include "msos/monitor/job.h"

#include <cdc1700.h>

enum {
    JOB_FILES = FIRST_PROGRAM_FILE - FIRST_JOB_FILE,
};

#define NUMBER_IS_TAKEN ((bool *)(SCAN_SPACE_END))

static uint16_t name[NAME_WORDS];
static uint16_t code[NAME_WORDS];

static struct open_file file; /* its platter is NULL until the name has been found */

static bool is_job_file(const struct fis *fis)
{
    return fis->state == FIS_PERMANENT && fis->number >= FIRST_JOB_FILE &&
           fis->number < FIRST_PROGRAM_FILE;
}

static bool look_for_name(const struct scan *scan)
{
    for (int16_t slot = 0; slot < FIS_A_BLOCK; slot++) {
        const struct fis *fis = scan->contents->fis + slot;
        if (is_job_file(fis)) {
            NUMBER_IS_TAKEN[fis->number - FIRST_JOB_FILE] = true;
            if (file.platter == NULL && same_name(fis->name, name)) {
                file = (struct open_file){*fis, scan->platter, scan->block, slot};
            }
        }
    }
    return true;
}

static bool scan_platters(bool (*visit)(const struct scan *scan))
{
    bool read = mount_platters();
    for (struct platter *platter = platters; read && platter != platters + PLATTERS; platter++) {
        read = platter->state <= PLATTER_BLANK || scan_directory(platter, visit);
    }
    if (!read) {
        fail_job();
    }
    return read;
}

static bool search(void)
{
    file.platter = NULL;
    fill_words(NUMBER_IS_TAKEN, false, JOB_FILES);
    return scan_platters(look_for_name);
}

static bool find_with_code(void)
{
    if (!search()) {
        return false;
    }
    if (file.platter == NULL) {
        refuse_name(name, PACKED(" IS NOT DEFINED"));
    } else if (!same_name(file.fis.code, code)) {
        refuse_name(name, PACKED(" HAS ANOTHER CODE"));
    } else if (!fis_is_sound(&file.fis)) {
        report_damage(file.platter, file.fis.number);
        fail_job();
    } else {
        return true;
    }
    return false;
}

/* NULL if the file is not open. */
static struct pseudo_tape *tape_of(const struct platter *platter, int16_t number)
{
    for (struct pseudo_tape *tape = pseudo_tapes; tape != pseudo_tapes + PSEUDO_TAPES; tape++) {
        if (tape->number == number && tape->platter == platter) {
            return tape;
        }
    }
    return NULL;
}

static bool read_name_and_code(void)
{
    return accept_character(',') && read_name(name) && accept_character(',') && read_name(code);
}

static void conclude(uint16_t result)
{
    if (result == REQIND_NO_SPACE) {
        refuse(PACKED("THERE IS NO ROOM FOR ANOTHER JOB FILE"));
    } else if (result != 0) {
        refuse_name(name, PACKED(" IS UNCHANGED: THE PLATTER CANNOT BE WRITTEN"));
        fail_job();
    }
    settle_platters();
}

static uint16_t define_on(struct platter *platter)
{
    for (int16_t index = 0; index < JOB_FILES; index++) {
        if (!NUMBER_IS_TAKEN[index]) {
            file = (struct open_file){.platter = platter};
            file.fis.number = (int16_t)(FIRST_JOB_FILE + index);
            file.fis.state = FIS_PERMANENT;
            file.fis.max_words = MAX_RECORD_WORDS;
            copy_words(file.fis.name, name, NAME_WORDS);
            copy_words(file.fis.code, code, NAME_WORDS);
            return enter_file(&file);
        }
    }
    return REQIND_NO_SPACE;
}

bool define_job_file(void)
{
    int16_t unit = UNIT_SYSTEM_DISK;
    if (!read_name_and_code() || (accept_character(',') && !read_number(&unit)) ||
        peek_character() != 0) {
        return false;
    }
    if (!search()) {
        return true;
    }
    if (file.platter != NULL) {
        refuse_name(name, PACKED(" IS ALREADY DEFINED"));
    } else if (platter_on(unit) == NULL) {
        refuse_unit(unit, PACKED("HAS NO FILE SPACE"));
    } else {
        conclude(define_on(platter_on(unit)));
    }
    return true;
}

static void close_if_open(void)
{
    struct pseudo_tape *tape = tape_of(file.platter, file.fis.number);
    if (tape != NULL) {
        tape->number = 0;
    }
}

bool release_job_file(void)
{
    if (!read_name_and_code() || peek_character() != 0) {
        return false;
    }
    if (find_with_code()) {
        close_if_open();
        conclude(release_file(&file));
    }
    return true;
}

bool open_job_file(void)
{
    int16_t unit = 0;
    if (!read_name_and_code() || !accept_character(',')) {
        return false;
    }
    const bool writable = accept_character('W');
    if ((!writable && !accept_character('R')) || !accept_character(',') || !read_number(&unit) ||
        peek_character() != 0) {
        return false;
    }
    const struct unit *device = unit_numbered(unit);
    if (device->kind != KIND_PSEUDO_TAPE) {
        refuse_unit(unit, PACKED("IS NOT A PSEUDO TAPE: THEY ARE 7, 19, 20 AND 21"));
    } else if (find_with_code()) {
        /* On two units at once, a write on one could cut the ground from under the other. */
        close_if_open();
        pseudo_tapes[device->drive] = (struct pseudo_tape){
            .number = file.fis.number, .platter = file.platter, .writable = writable};
    }
    return true;
}

bool close_job_file(void)
{
    if (!read_name_and_code() || peek_character() != 0) {
        return false;
    }
    if (find_with_code()) {
        close_if_open();
    }
    return true;
}

static bool list_job_file(const struct platter *platter, const struct fis *fis)
{
    row.length = 0;
    add_name(&row, fis->name);
    pad_row(8);
    line_add_number(&row, fis->number, 5);
    pad_row(16);
    line_add_number(&row, platter->unit, 2);
    pad_row(20);
    line_add_number(&row, fis->sectors & INT16_MAX, 5);
    const struct pseudo_tape *tape = tape_of(platter, fis->number);
    if (tape != NULL) {
        pad_row(29);
        line_add_character(&row, tape->writable ? 'W' : 'R');
    }
    return list_row();
}

static bool list_block(const struct scan *scan)
{
    const struct fis *end = scan->contents->fis + FIS_A_BLOCK;
    for (const struct fis *fis = scan->contents->fis; fis != end; fis++) {
        if (is_job_file(fis) && !list_job_file(scan->platter, fis)) {
            return false;
        }
    }
    return true;
}

bool list_job_files(void)
{
    if (peek_character() != 0) {
        return false;
    }
    line_begin(&row, PACKED("NAME    NUMBER  LU  SECTORS  OPEN"));
    if (list_row()) {
        scan_platters(list_block);
    }
    settle_platters(); /* the list unit may be a pseudo tape */
    return true;
}
