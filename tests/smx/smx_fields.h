/*
 * Random key fields and their order, for testing SMX. A number is drawn first and then written in
 * its type's format, so its order is known without reading the field as SMX does.
 */
#ifndef TESTS_SMX_SMX_FIELDS_H
#define TESTS_SMX_SMX_FIELDS_H

#include "common/random.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    VALUE_DIGITS = 96,
};

struct test_key {
    const char *type;     /* as KEYS names it */
    bool is_text;         /* a character key */
    const char *alphabet; /* from which a character key is drawn; NULL for any bytes */
    int rank[256];
    bool descending;
    size_t start; /* from 0 */
    size_t bytes;
    size_t skipped_bits;
    size_t bits;
};

/* All zeros is 0. */
struct test_value {
    bool negative;
    uint8_t digits[VALUE_DIGITS]; /* in the type's radix, high first */
    long double real;             /* the magnitude of a CDC float, which has no digits */
};

/* A key of that type or standard sequence, with a random order and size, that starts at `start`. */
struct test_key draw_key(struct random *random, const char *type, size_t start);

/* As KEYS takes it. */
const char *key_text(const struct test_key *key);

/* Writes a field into the record. Small and equal values are common. */
struct test_value draw_field(struct random *random, const struct test_key *key, uint8_t *record);

int compare_values(const struct test_value *a, const struct test_value *b);

#endif
