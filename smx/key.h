/* A key as the KEYS statement gives it. */
#ifndef SMX_KEY_H
#define SMX_KEY_H

#include <stdint.h>

enum key_type {
    /* Bytes as they are, or their ranks in a sequence. */
    KEY_CHARACTER,

    /* Binary numbers. */
    KEY_LOGICAL,
    KEY_SIGNED,
    KEY_FLOATING,
    KEY_INTEGER,
    KEY_REAL,

    /* Binary-coded decimal. */
    KEY_PACKED,
    KEY_PACKED_B,
    KEY_PACKED_EVEN,
    KEY_ZONED,

    /* Numbers in text. */
    KEY_NUMBER,
    KEY_OVERPUNCH_TRAILING,
    KEY_OVERPUNCH_LEADING,
    KEY_SIGN_TRAILING,
    KEY_SIGN_LEADING,
    KEY_ND_NUMERIC,

    /* Bit fields. */
    KEY_BITS,
    KEY_SIGNED_BITS,
    KEY_CDC_FLOAT,
};

enum {
    CDC_FLOAT_BITS = 60,
};

struct key {
    int16_t type;
    int16_t descending;
    int16_t start;         /* the first byte, from 0 */
    int16_t bytes;         /* of a bit field, all that it touches */
    int16_t skipped_bits;  /* of the first byte, before a bit field */
    int16_t bits;          /* of a bit field */
    const uint16_t *ranks; /* NULL, or a sequence. With one, a bit field has six bits a byte */

    /* The encoding: words that compare, unsigned, in the order that the key asks for. */
    int16_t words;
    int16_t in_place; /* the engine compares the field itself, and only its length is encoded */
};

#endif
