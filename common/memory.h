/* Allocation that never returns NULL: without memory the program says so and exits. */
#ifndef COMMON_MEMORY_H
#define COMMON_MEMORY_H

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

void *allocate_zeroed(size_t count, size_t size);
void *reallocate(void *block, size_t count, size_t size);
char *copy_string(const char *text);

/* Returns the array with room for `needed` items, doubling *capacity as often as that takes. */
void *grow_array(void *items, size_t *capacity, size_t needed, size_t size);

#endif
