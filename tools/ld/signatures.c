#include "tools/ld/signatures.h"

#include <string.h>

const char *signatures_rest(const char *list)
{
    list += strcspn(list, " ");
    return list + strspn(list, " ");
}

bool signatures_hold(const char *list, const char *signature, size_t length)
{
    for (; *list != '\0'; list = signatures_rest(list)) {
        if (strncmp(list, signature, length) == 0 && list[length] == ' ') {
            return true;
        }
    }
    return false;
}

bool signatures_overlap(const char *list, const char *others)
{
    for (; *others != '\0'; others = signatures_rest(others)) {
        if (signatures_hold(list, others, strcspn(others, " "))) {
            return true;
        }
    }
    return false;
}
