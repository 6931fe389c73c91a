/* The 1700's words and ones' complement numbers, as the tools have to reckon with them. */
#ifndef TOOLS_AS_WORD_H
#define TOOLS_AS_WORD_H

#include <stdbool.h>
#include <stdint.h>

enum {
    WORD_BITS = 16,
    WORD_SIGN = 0x8000,
    WORD_LARGEST = 0x7FFF,
    WORD_ONES = 0xFFFF, /* minus zero, and the adder's modulus */
    DELTA_REACH = 127,
    SKIP_REACH = 15,
    INDEX_CELL = 0xFF,
};

static inline uint16_t word_subtract(uint16_t left, uint16_t right)
{
    return (uint16_t)(left - right - (left < right));
}

static inline uint16_t word_add(uint16_t left, uint16_t right)
{
    return word_subtract(left, (uint16_t)~right);
}

static inline int32_t number_of_word(uint16_t word)
{
    return word >= WORD_SIGN ? word - WORD_ONES : word;
}

/* Takes a signed number or an unsigned one; anything further out wraps as the adder does. */
static inline uint16_t word_of_number(int64_t number)
{
    const int64_t wrapped = number == WORD_ONES ? number : number % WORD_ONES;
    return (uint16_t)(wrapped < 0 ? wrapped + WORD_ONES : wrapped);
}

static inline bool word_fits_delta(uint16_t word)
{
    return word <= DELTA_REACH || word >= WORD_ONES - DELTA_REACH;
}

#endif
