/* For programs whose main returns the line of the first case that fails, or 0. */
#ifndef TESTS_TOOLS_CC_GUEST_CHECK_H
#define TESTS_TOOLS_CC_GUEST_CHECK_H

#include <cdc1700.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

static int16_t failed_line;

static inline void check(bool holds, int16_t line)
{
    if (!holds && failed_line == 0) {
        failed_line = line;
    }
}

#define CHECK(condition) check(condition, __LINE__)

/* Each case runs twice: with values that the optimiser knows, and with values hidden from it. */
#ifdef HIDDEN
#define VALUE(type, value) ((volatile type){value})
#else
#define VALUE(type, value) ((type)(value))
#endif

#define S(value) VALUE(int16_t, value)
#define U(value) VALUE(uint16_t, value)
#define L(value) VALUE(int32_t, value)
#define UL(value) VALUE(uint32_t, value)

#endif
