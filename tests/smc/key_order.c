#include "tests/smc/key_order.h"

static int64_t column_of(const uint16_t *record, size_t column)
{
    const uint16_t word = record[(column - 1) / 2];
    return column % 2 == 1 ? word >> 8 : word & 0xFF;
}

static int64_t value_of(const struct smc_key *key, const uint16_t *record)
{
    int64_t value = 0;
    for (size_t i = 0; i < key->columns; i++) {
        value = value << 8 | column_of(record, key->column + i);
    }
    const int64_t minus_zero = ((int64_t)1 << 8 * key->columns) - 1;
    return key->type != 'L' && value > minus_zero / 2 ? value - minus_zero : value;
}

static int64_t difference(const struct smc_key *key, const uint16_t *a, const uint16_t *b)
{
    if (key->type != 'C') {
        return value_of(key, a) - value_of(key, b);
    }
    for (size_t column = key->column; column < key->column + key->columns; column++) {
        if (column_of(a, column) != column_of(b, column)) {
            return column_of(a, column) - column_of(b, column);
        }
    }
    return 0;
}

int smc_key_order(const struct smc_key *keys, size_t count, const uint16_t *a, const uint16_t *b)
{
    for (const struct smc_key *key = keys; key < keys + count; key++) {
        const int64_t lead = difference(key, a, b);
        if (lead != 0) {
            return (lead < 0) != key->descending ? -1 : 1;
        }
    }
    return 0;
}
