#include "common/number.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

bool parse_count(const char *text, uint64_t least, uint64_t most, uint64_t *count)
{
    if (text[0] == '\0' || text[strspn(text, "0123456789")] != '\0') {
        return false;
    }
    errno = 0;
    const uint64_t value = strtoull(text, NULL, 10);
    if (errno != 0 || value < least || value > most) {
        return false;
    }
    *count = value;
    return true;
}

bool parse_amount(const char *text, double least, double most, double *amount)
{
    char *end = NULL;
    const double value = strtod(text, &end);
    if (text[strspn(text, "0123456789.")] != '\0' || end == text || *end != '\0' || value < least ||
        value > most) {
        return false;
    }
    *amount = value;
    return true;
}
