/* Bit fields, read and written a bit at a time. */
#include "smx/records/field.h"

#include <cdc1700.h>

enum {
    EXPONENT_BITS = 11,
    COEFFICIENT_BITS = 48,
    EXPONENT_BIAS = 02000,
    INFINITE_EXPONENT = 03777,
};

#define TOP_BIT 0x8000U

static struct {
    uint16_t byte;
    uint16_t mask; /* of the next bit in it, or 0 */
} source;

static struct {
    uint16_t *word;
    uint16_t mask;
} target;

/* In a negative field it gives the bit's complement, which is that of the magnitude. */
static bool take_bit(void)
{
    if (source.mask == 0) {
        const uint16_t *ranks = field.key->ranks;
        source.byte = take_byte();
        source.mask = 0x80U;
        if (ranks) {
            source.byte = ranks[source.byte];
            source.mask = 0x20U;
        }
    }
    bool bit = (source.byte & source.mask) != 0;
    source.mask >>= 1;
    return bit != field.negative;
}

static void put_bit(bool bit)
{
    if (bit) {
        *target.word |= target.mask;
    }
    target.mask >>= 1;
    if (target.mask == 0) {
        target.word++;
        target.mask = TOP_BIT;
    }
}

static void copy_bits(int16_t count)
{
    for (; count != 0; count--) {
        put_bit(take_bit());
    }
}

static void start_field(void)
{
    source.mask = 0;
    for (int16_t count = field.key->skipped_bits; count != 0; count--) {
        take_bit();
    }
    target.word = field.encoding;
    target.mask = TOP_BIT;
}

void encode_unsigned_bits(void)
{
    start_field();
    copy_bits(field.key->bits);
}

void encode_signed_bits(void)
{
    start_field();
    field.negative = take_bit();
    put_bit(false);
    copy_bits(field.key->bits - 1);
}

/* The biased exponent, without the gap that its minus zero leaves. */
static int16_t take_exponent(void)
{
    int16_t exponent = 0;
    for (int16_t count = EXPONENT_BITS; count != 0; count--) {
        exponent = (int16_t)(2 * exponent + take_bit());
    }
    return exponent < EXPONENT_BIAS ? exponent + 1 : exponent;
}

/* A word for the exponent, and then the coefficient, normalised. */
void encode_cdc_float(void)
{
    start_field();
    field.negative = take_bit();
    int16_t exponent = take_exponent();
    if (exponent == INFINITE_EXPONENT) {
        field.encoding[0] = 0x7FFFU;
        return;
    }
    target.word++;
    for (int16_t bits = COEFFICIENT_BITS; bits != 0; bits--) {
        if (take_bit()) {
            field.encoding[0] = AS_WORD(exponent + bits);
            copy_bits(bits - 1);
            return;
        }
    }
}
