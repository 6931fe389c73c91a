/* The manual's four kinds of key, ordered on the host without a key table. */
#ifndef TESTS_SMC_KEY_ORDER_H
#define TESTS_SMC_KEY_ORDER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct smc_key {
    char type;
    bool descending;
    size_t column; /* from 1 */
    size_t columns;
};

/* Below, at or above 0 as record a precedes, ties with or follows record b. */
int smc_key_order(const struct smc_key *keys, size_t count, const uint16_t *a, const uint16_t *b);

#endif
