#include "smx/records/block.h"

#include "smc/smcmon/output.h"
#include "smx/job.h"
#include "smx/records/bytes.h"
#include "smx/records/deblock.h"

#include <cdc1700.h>

static struct file_table *const output = &fixed.output;

static int16_t place; /* 1 if the high byte of *output->next is taken */
static int32_t records_blocked;

void begin_blocking(void)
{
    output->entry.reclth = 1;
}

void end_block(void)
{
    if (place != 0) {
        set_byte(output->next++, 1, is_ascii(&output->entry) ? ' ' : 0);
        place = 0;
    }
    write_block();
    output->passed = records_blocked;
    fixed.records_out = records_blocked;
}

static int16_t words_needed(int16_t bytes)
{
    switch (job.options.form) {
    case FORM_VARYING:
        return 1 + words_for(bytes);
    case FORM_COUNTED:
        return job.length_word + 1;
    default:
        return words_for(place + bytes);
    }
}

static bool has_room(int16_t bytes)
{
    return (uint16_t)(output->end - output->next) >= AS_WORD(words_needed(bytes));
}

static void put_bytes(const struct smx_record *record)
{
    int16_t end = place + record->bytes;
    copy_bytes(output->next, place, record->data, 0, record->bytes);
    output->next += end >> 1;
    place = end & 1;
}

/* Puts the record in so many words, and zeros after it. */
static void put_words(const struct smx_record *record, int16_t words)
{
    copy_bytes(output->next, 0, record->data, 0, record->bytes);
    fill_bytes(output->next, record->bytes, 0, (int16_t)(2 * words - record->bytes));
    output->next += words;
}

static void put_line(const struct smx_record *record)
{
    if (record->bytes == 0) {
        *output->next++ = ' ' << 8 | ' ';
    } else {
        put_bytes(record);
    }
}

static void put_in_form(const struct smx_record *record)
{
    if (job.options.form == FORM_VARYING) {
        *output->next++ = AS_WORD(record->bytes);
        put_words(record, words_for(record->bytes));
    } else if (job.options.form == FORM_COUNTED) {
        put_words(record, job.length_word);
        *output->next++ = AS_WORD(record->bytes);
    } else {
        put_bytes(record);
    }
}

void block(const struct smx_record *record)
{
    if (holds_lines(&output->entry)) {
        put_line(record);
        records_blocked++;
        end_block();
        return;
    }
    if (!has_room(record->bytes)) {
        end_block();
    }
    put_in_form(record);
    records_blocked++;
    if (output->next == output->end) {
        end_block();
    }
}
