#include "smx/records/work_record.h"

#include "smc/smcmon/messages.h"
#include "smc/smcmon/replies.h"
#include "smx/records/bytes.h"
#include "smx/records/encode.h"

#include <cdc1700.h>

#define ASK_BAD_DIGIT ASK_SPARE

/* Fills the payload from a place to the end of its last word. */
static void fill_payload(uint16_t *payload, int16_t place, uint16_t usual_filler)
{
    uint16_t filler = job.options.pad == NO_PAD ? usual_filler : AS_WORD(job.options.pad);
    fill_bytes(payload, place, filler, (int16_t)(2 * job.length_word - place));
}

/* Zeros after a short record let the engine compare character keys where they stand. */
static int16_t put_record(uint16_t *payload, const struct smx_record *record)
{
    copy_words(payload, record->data, AS_WORD(words_for(record->bytes)));
    if (record->bytes != 2 * job.length_word) {
        fill_payload(payload, record->bytes, 0);
    }
    return record->bytes;
}

static void put_four_digits(uint16_t *payload, int16_t place, int16_t number)
{
    for (int16_t digit = 3; digit >= 0; digit--) {
        set_byte(payload, place + digit, (uint16_t)('0' + number % 10));
        number /= 10;
    }
}

static void put_number(uint16_t *payload, int32_t number)
{
    if (job.number_bytes == BINARY_NUMBER_BYTES) {
        payload[0] = (uint16_t)((uint32_t)number >> 16);
        payload[1] = (uint16_t)number;
    } else if (job.number_bytes == DECIMAL_NUMBER_BYTES) {
        put_four_digits(payload, 0, (int16_t)(number / 10000 % 10000));
        put_four_digits(payload, 4, (int16_t)(number % 10000));
    }
}

/* Returns the place past the last byte that the record had, or `place` if it had none. */
static int16_t put_fields(uint16_t *payload, int16_t place, const struct smx_record *record)
{
    int16_t end = place;
    const struct key *key = job.keys;
    for (int16_t count = job.key_count; count != 0; count--, key++) {
        int16_t bytes = record->bytes - key->start;
        if (bytes > key->bytes) {
            bytes = key->bytes;
        }
        if (bytes > 0) {
            copy_bytes(payload, place, record->data, key->start, bytes);
            end = place + bytes;
        }
        place += key->bytes;
    }
    return end;
}

static int16_t put_tag(uint16_t *payload, const struct smx_record *record, int32_t number)
{
    int16_t bytes = job.number_bytes;
    put_number(payload, number);
    fill_payload(payload, bytes, ' ');
    if (job.options.output_keys) {
        bytes = put_fields(payload, bytes, record);
    }
    return has_missing_columns() ? bytes : job.payload_bytes;
}

/* True if the operator keeps the record. */
static bool report_bad_digit(const struct smx_record *record, int32_t position, int16_t key,
                             int16_t column)
{
    fixed.failed = true;
    begin_question(ASK_BAD_DIGIT);
    typout(PACKED("BAD DIGIT"));
    tpdec(PACKED("FILE = "), record->file);
    btdec(PACKED("RECORD = "), position);
    tpdec(PACKED("KEY = "), key);
    tpdec(PACKED("COLUMN = "), column);
    hexdmp(record->data, AS_WORD(words_for(record->bytes)));
    return gorqt(ASK_BAD_DIGIT);
}

static bool put_encodings(uint16_t *encoding, const struct smx_record *record, int32_t position)
{
    const struct key *key = job.keys;
    for (int16_t index = 0; index != job.key_count; index++, key++) {
        if (key->words == 0) {
            continue;
        }
        int16_t column = encode_key(key, record, encoding);
        if (column != FIELD_IS_GOOD && !report_bad_digit(record, position, index + 1, column)) {
            return false;
        }
        encoding += key->words;
    }
    return true;
}

/* A merge keeps each file's records in their order by itself, so there the file decides. */
static void put_serial_number(struct serial_number *place, const struct input *input)
{
    static struct serial_number serial;
    if (fixed.run_type == RUN_MERGE) {
        serial.high = input->ended ? INT16_MAX : input->file;
    } else if (serial.low != INT16_MAX) {
        serial.low++;
    } else {
        serial.low = 0;
        serial.high++;
    }
    *place = serial;
}

bool make_work_record(const struct input *input, const struct smx_record *record, int32_t position)
{
    uint16_t *work = input->work_record;
    if (!put_encodings(work + job.encoding_word, record, position)) {
        return false;
    }
    int16_t bytes = writes_tags() ? put_tag(work, record, input->number) : put_record(work, record);
    if (has_lengths()) {
        work[job.length_word] = AS_WORD(bytes);
    }
    if (job.options.stable) {
        put_serial_number((struct serial_number *)(work + job.serial_word), input);
    }
    fixed.records_in++;
    return true;
}
