#include "common/memory.h"

#include "common/error.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void *checked(void *block)
{
    if (block == NULL) {
        fputs("out of memory\n", stderr);
        exit(EXIT_WRONG_CALL);
    }
    return block;
}

void *allocate_zeroed(size_t count, size_t size)
{
    return checked(calloc(count > 0 ? count : 1, size > 0 ? size : 1));
}

void *reallocate(void *block, size_t count, size_t size)
{
    if (size > 0 && count > SIZE_MAX / size) {
        return checked(NULL);
    }
    const size_t bytes = count * size;
    return checked(realloc(block, bytes > 0 ? bytes : 1));
}

char *copy_string(const char *text)
{
    return checked(strdup(text));
}

void *grow_array(void *items, size_t *capacity, size_t needed, size_t size)
{
    if (needed <= *capacity) {
        return items;
    }
    size_t grown = *capacity > 0 ? *capacity : 8;
    while (grown < needed) {
        grown = grown > SIZE_MAX / 2 ? needed : grown * 2;
    }
    *capacity = grown;
    return reallocate(items, grown, size);
}
