#include "smx/records/encode.h"

#include "smx/job.h"
#include "smx/records/bytes.h"
#include "smx/records/field.h"

#include <cdc1700.h>

#define TOP_BIT 0x8000U

static void complement_encoding(void)
{
    uint16_t *word = field.encoding;
    for (int16_t count = field.key->words; count != 0; count--) {
        *word++ ^= 0xFFFFU;
    }
}

static bool encoding_is_zero(void)
{
    const uint16_t *word = field.encoding;
    for (int16_t count = field.key->words; count != 0; count--) {
        if (*word++ != 0) {
            return false;
        }
    }
    return true;
}

/* Puts plus above minus, and turns the order of the negative magnitudes round. */
static void apply_sign(void)
{
    if (field.bad_column != FIELD_IS_GOOD) {
        fill_words(field.encoding, 0, AS_WORD(field.key->words));
    }
    bool below_zero = field.negative && !encoding_is_zero();
    field.encoding[0] |= TOP_BIT;
    if (below_zero) {
        complement_encoding();
    }
}

static int16_t bytes_present(void)
{
    if (field.record_bytes >= field.end) {
        return bytes_left();
    }
    return field.record_bytes > field.place ? (int16_t)(field.record_bytes - field.place) : 0;
}

static void copy_field(void)
{
    int16_t present = bytes_present();
    copy_bytes(field.encoding, 0, field.record, field.place, present);
    if (present != bytes_left()) {
        fill_bytes(field.encoding, present, field.filler, bytes_left() - present);
    }
}

static void replace_by_ranks(const uint16_t *ranks, int16_t bytes)
{
    uint16_t *word = field.encoding;
    for (int16_t count = bytes >> 1; count != 0; count--, word++) {
        *word = (uint16_t)(ranks[*word >> 8] << 8 | ranks[*word & 0xFFU]);
    }
    if ((bytes & 1) != 0) {
        *word = (uint16_t)(ranks[*word >> 8] << 8);
    }
}

/*
 * Missing columns stay zero, like the lowest rank. A last word, of how many columns are there, then
 * puts them below it.
 */
static void encode_characters(void)
{
    const struct key *key = field.key;
    if (has_missing_columns()) {
        field.end = field.place + bytes_present();
        field.encoding[key->words - 1] = AS_WORD(bytes_left());
    }
    if (!key->in_place) {
        copy_field();
    }
    if (key->ranks) {
        replace_by_ranks(key->ranks, bytes_left());
    }
}

/* The magnitude of a negative number is its complement, or else stands as it is. */
static void encode_signed_bytes(bool ones_complement)
{
    copy_field();
    field.negative = (field.encoding[0] & TOP_BIT) != 0;
    if (field.negative && ones_complement) {
        complement_encoding();
    }
    field.encoding[0] &= 0x7FFFU;
}

static void encode_magnitude(int16_t type)
{
    switch (type) {
    case KEY_SIGNED:
    case KEY_FLOATING:
    case KEY_REAL:
        encode_signed_bytes(type != KEY_REAL);
        break;
    case KEY_PACKED:
    case KEY_PACKED_B:
    case KEY_PACKED_EVEN:
        encode_packed();
        break;
    case KEY_ZONED:
        encode_zoned();
        break;
    case KEY_NUMBER:
        encode_number();
        break;
    case KEY_ND_NUMERIC:
        encode_nd_numeric();
        break;
    case KEY_SIGNED_BITS:
        encode_signed_bits();
        break;
    case KEY_CDC_FLOAT:
        encode_cdc_float();
        break;
    default:
        encode_signed_text();
    }
}

static void encode_ascending(int16_t type)
{
    switch (type) {
    case KEY_CHARACTER:
        encode_characters();
        break;
    case KEY_LOGICAL:
        copy_field();
        break;
    case KEY_INTEGER:
        copy_field();
        field.encoding[0] ^= TOP_BIT;
        break;
    case KEY_BITS:
        encode_unsigned_bits();
        break;
    default:
        encode_magnitude(type);
        apply_sign();
    }
}

static uint16_t filler_for(const struct key *key)
{
    if (job.options.pad != NO_PAD) {
        return AS_WORD(job.options.pad);
    }
    bool is_text = key->ranks || (key->type >= KEY_NUMBER && key->type <= KEY_ND_NUMERIC);
    return is_text ? ' ' : 0;
}

int16_t encode_key(const struct key *key, const struct smx_record *record, uint16_t *encoding)
{
    field.key = key;
    field.record = record->data;
    field.record_bytes = record->bytes;
    field.place = key->start;
    field.end = key->start + key->bytes;
    field.filler = filler_for(key);
    field.encoding = encoding;
    field.digits = 0;
    field.negative = false;
    field.bad_column = FIELD_IS_GOOD;

    fill_words(encoding, 0, AS_WORD(key->words));
    encode_ascending(key->type);
    if (key->descending) {
        complement_encoding();
    }
    return field.bad_column;
}
