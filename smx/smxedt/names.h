/* Parameters that are words, where SMC has only letters. */
#ifndef SMX_SMXEDT_NAMES_H
#define SMX_SMXEDT_NAMES_H

#include <stdbool.h>
#include <stdint.h>

enum {
    LONGEST_NAME = 10,
    CANCELLED = -1,
};

struct name {
    char text[LONGEST_NAME + 1];
};

/*
 * Reads letters and digits. The name is empty if it does not start with a letter or is too long.
 * `last`, unless NULL, is a name that ends its statement, and so needs nothing after it.
 */
void read_name(struct name *name, const char *last);

bool is_named(const struct name *name, const char *text);

/* Its place in the list, or `count`. */
int16_t find_name(const struct name *name, const char *const *list, int16_t count);

/* Asks until it reads a name from the list, and returns its place there, or CANCELLED. */
int16_t choose_name(const uint16_t *expected, const char *const *list, int16_t count,
                    const char *last);

/* Reads the character if it is the next. */
bool take_if(int16_t character);

/* A number and its comma. */
int16_t read_in_range(const uint16_t *expected, int16_t lowest, int16_t highest);

#endif
