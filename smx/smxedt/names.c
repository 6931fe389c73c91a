#include "smx/smxedt/names.h"

#include "smc/smcedt/scanner.h"

#include <stddef.h>

static bool belongs_in_name(int16_t character, int16_t place)
{
    return (character >= 'A' && character < CANCEL) ||
           (character >= '0' && character <= '9' && place != 0);
}

void read_name(struct name *name, const char *last)
{
    name->text[0] = '\0';
    for (int16_t place = 0; belongs_in_name(token(), place); place++) {
        if (place == LONGEST_NAME) {
            name->text[0] = '\0';
            return;
        }
        name->text[place] = (char)token();
        name->text[place + 1] = '\0';
        take_token();
        if (last && is_named(name, last)) {
            return;
        }
    }
}

bool is_named(const struct name *name, const char *text)
{
    for (const char *character = name->text; *character == *text; character++) {
        if (*text++ == '\0') {
            return true;
        }
    }
    return false;
}

int16_t find_name(const struct name *name, const char *const *list, int16_t count)
{
    int16_t place = 0;
    while (place != count && !is_named(name, list[place])) {
        place++;
    }
    return place;
}

int16_t choose_name(const uint16_t *expected, const char *const *list, int16_t count,
                    const char *last)
{
    for (;;) {
        struct name name;
        int16_t found = token();
        read_name(&name, last);
        int16_t place = find_name(&name, list, count);
        if (place != count) {
            return place;
        }
        if (token() == CANCEL) {
            return CANCELLED;
        }
        scdiag(expected, found);
    }
}

bool take_if(int16_t character)
{
    if (token() != character) {
        return false;
    }
    take_token();
    return true;
}

int16_t read_in_range(const uint16_t *expected, int16_t lowest, int16_t highest)
{
    int16_t number = (int16_t)bignum(expected, lowest, highest, NULL);
    comma();
    return number;
}
