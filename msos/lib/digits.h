/* What strtol and scanf share. */
#ifndef MSOS_LIB_DIGITS_H
#define MSOS_LIB_DIGITS_H

#include <ctype.h>

enum {
    LARGEST_BASE = 36,
};

/* LARGEST_BASE for what is no digit in any base. */
static inline int digit_value(int character)
{
    if (isdigit(character)) {
        return character - '0';
    }
    return isalpha(character) ? toupper(character) - 'A' + 10 : LARGEST_BASE;
}

#endif
