#include "smx/records/deblock.h"

#include "smc/smcmon/input.h"
#include "smc/smcmon/replies.h"
#include "smx/records/bytes.h"
#include "smx/smxmon/statistics.h"

#include <cdc1700.h>

enum {
    BAD_BLOCK = 0, /* in place of a number of records */
};

void begin_deblocking(struct input *input, struct file_table *file)
{
    input->skipcnt = file->entry.skipcnt;
    input->docnt = file->entry.docnt;
    input->records_left = 0;
    file->entry.skipcnt = 0;
    file->entry.docnt = DO_EVERY_RECORD;
    if (job.options.form == FORM_BYTES || job.options.form == FORM_VARYING) {
        file->entry.reclth = 1;
    }
}

static bool is_a_length(uint16_t bytes)
{
    return bytes <= AS_WORD(job.record_bytes);
}

/* Also sets input->bytes. */
static int16_t count_line(struct input *input, int16_t words)
{
    while (words != 0 && input->next[words - 1] == (' ' << 8 | ' ')) {
        words--;
    }
    if (words > job.reclth) {
        return BAD_BLOCK;
    }
    input->bytes = 2 * words;
    if (words != 0 && byte_at(input->next, input->bytes - 1) == ' ') {
        input->bytes--;
    }
    return input->bytes <= job.record_bytes ? 1 : BAD_BLOCK;
}

/* One byte may be left over, to fill the last word. */
static int16_t count_unaligned(int16_t words)
{
    int32_t bytes = 2 * (int32_t)words;
    return bytes % job.record_bytes <= (job.record_bytes & 1) ? (int16_t)(bytes / job.record_bytes)
                                                              : BAD_BLOCK;
}

static int16_t count_varying(const uint16_t *record, int16_t words)
{
    int16_t records = 0;
    while (words > 0 && is_a_length(*record)) {
        int16_t size = 1 + words_for(AS_SIGNED(*record));
        record += size;
        words -= size;
        records++;
    }
    return words == 0 ? records : BAD_BLOCK;
}

static int16_t count_counted(const uint16_t *record, int16_t words)
{
    for (int16_t end = words; end != 0; end -= job.reclth) {
        if (!is_a_length(record[end - 1])) {
            return BAD_BLOCK;
        }
    }
    return words / job.reclth;
}

static int16_t count_records(struct input *input, const struct file_table *file, int16_t words)
{
    if (holds_lines(&file->entry)) {
        return count_line(input, words);
    }
    switch (job.options.form) {
    case FORM_BYTES:
        return count_unaligned(words);
    case FORM_VARYING:
        return count_varying(input->next, words);
    case FORM_COUNTED:
        return count_counted(input->next, words);
    default:
        return words / job.reclth;
    }
}

/*
 * The engine's first record is the start of a block, and the rest of it is taken here. Returns the
 * block's length, or 0 at the end.
 */
static int16_t take_block(struct input *input, struct file_table *file)
{
    int32_t passed = file->passed;
    int32_t records_in = fixed.records_in;
    input->next = getu(file);
    input->next_place = 0;
    file->next = file->end;
    file->passed = passed;
    fixed.records_in = records_in;
    return input->next ? (int16_t)(file->end - input->next) : 0;
}

/* The engine then finds the end of the file. */
static void stop_reading(struct file_table *file)
{
    file->entry.docnt = 0;
}

static void reject_block(const struct input *input, struct file_table *file, int16_t words)
{
    fixed.failed = true;
    file->next = (uint16_t *)input->next;
    if (!badblk(file, ASK_RECLTH, 0, (uint16_t)words)) {
        stop_reading(file);
    }
    file->next = file->end;
}

static bool read_good_block(struct input *input, struct file_table *file)
{
    for (int16_t words; (words = take_block(input, file)) != 0;) {
        input->records_left = count_records(input, file, words);
        if (input->records_left != BAD_BLOCK) {
            return true;
        }
        reject_block(input, file, words);
    }
    return false;
}

static void take_record(struct input *input, const struct file_table *file)
{
    input->record = input->next;
    input->place = input->next_place;
    input->records_left--;
    if (holds_lines(&file->entry)) {
        return;
    }
    if (job.options.form == FORM_VARYING) {
        input->bytes = AS_SIGNED(*input->record++);
        input->next = input->record + words_for(input->bytes);
    } else if (job.options.form == FORM_COUNTED) {
        input->next += job.reclth;
        input->bytes = AS_SIGNED(input->next[-1]);
    } else {
        int16_t end = input->place + job.record_bytes;
        input->bytes = job.record_bytes;
        input->next += end >> 1;
        input->next_place = end & 1;
    }
}

bool deblock(struct input *input, struct file_table *file)
{
    if (input->docnt == 0) {
        stop_reading(file);
        input->records_left = 0;
    }
    while (input->records_left != 0 || read_good_block(input, file)) {
        take_record(input, file);
        file->passed++;
        input->number++;
        if (input->skipcnt == 0) {
            input->docnt--;
            tally.statistics.records_read++;
            return true;
        }
        input->skipcnt--;
        file->skipped++;
    }
    return false;
}
