#include "digits.h"

#include <assert.h>
#include <limits.h>
#include <msos.h>
#include <stdio.h>
#include <stdlib.h>

_Noreturn void exit(int status)
{
    exit_program(status != EXIT_SUCCESS);
}

_Noreturn void abort(void)
{
    exit_program(true);
}

_Noreturn void __assertion_failed(const char *file, int line, const char *condition)
{
    fprintf(stderr, "%s:%d: assertion failed: %s\n", file, line, condition);
    abort();
}

int abs(int number)
{
    return number < 0 ? -number : number;
}

long labs(long number)
{
    return number < 0 ? -number : number;
}

struct number {
    unsigned long magnitude; /* ULONG_MAX if it is larger */
    bool negative;
};

/* Passes 0x where the base allows it, and settles a base of 0. */
static const char *read_base(const char *text, int *base)
{
    if ((*base == 0 || *base == 16) && text[0] == '0' && toupper(text[1]) == 'X' &&
        isxdigit(text[2])) {
        *base = 16;
        return text + 2;
    }
    if (*base == 0) {
        *base = *text == '0' ? 8 : 10;
    }
    return text;
}

static void read_number(struct number *number, const char *text, char **end, int base)
{
    const char *next = text;
    while (isspace(*next)) {
        next++;
    }
    *number = (struct number){.negative = *next == '-'};
    if (*next == '-' || *next == '+') {
        next++;
    }
    next = read_base(next, &base);
    for (; digit_value(*next) < base; text = ++next) {
        const unsigned long digit = (unsigned long)digit_value(*next);
        const bool fits = number->magnitude <= (ULONG_MAX - digit) / (unsigned long)base;
        number->magnitude = fits ? number->magnitude * (unsigned long)base + digit : ULONG_MAX;
    }
    if (end != NULL) {
        *end = (char *)text;
    }
}

unsigned long strtoul(const char *text, char **end, int base)
{
    struct number number;
    read_number(&number, text, end, base);
    return number.negative ? 0 - number.magnitude : number.magnitude;
}

long strtol(const char *text, char **end, int base)
{
    struct number number;
    read_number(&number, text, end, base);
    if (number.magnitude > LONG_MAX) {
        return number.negative ? LONG_MIN : LONG_MAX;
    }
    return number.negative ? -(long)number.magnitude : (long)number.magnitude;
}

/* Not through strtol, whose check for overflow costs a long division a digit. */
long atol(const char *text)
{
    while (isspace(*text)) {
        text++;
    }
    const bool negative = *text == '-';
    if (negative || *text == '+') {
        text++;
    }
    /* Gathered below zero, where there is room for one number more. */
    long number = 0;
    for (; isdigit(*text); text++) {
        number = number * 10 - (*text - '0');
    }
    return negative ? number : -number;
}

int atoi(const char *text)
{
    return (int)atol(text);
}

static unsigned long random_state = 1;

int rand(void)
{
    random_state = random_state * 69069UL + 1;
    return (int)(random_state >> 17);
}

void srand(unsigned seed)
{
    random_state = seed;
}
