/* Turns a key field into words that compare, unsigned, in the order that the key asks for. */
#ifndef SMX_RECORDS_ENCODE_H
#define SMX_RECORDS_ENCODE_H

#include "smx/key.h"

#include <smx.h>
#include <stdint.h>

enum {
    FIELD_IS_GOOD = 0,
};

/*
 * Fills key->words words. Returns FIELD_IS_GOOD, or the column of the first bad digit, having
 * encoded the field as zero.
 */
int16_t encode_key(const struct key *key, const struct smx_record *record, uint16_t *encoding);

#endif
