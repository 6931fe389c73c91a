/* A hash table from names to pointers, in a workspace. Start from {0}. Names are not copied. */
#ifndef COMMON_NAME_TABLE_H
#define COMMON_NAME_TABLE_H

#include "common/workspace.h"

struct name_table {
    struct name_entry *entries;
    size_t count;
    size_t capacity;
};

void *name_find(const struct name_table *table, const char *name); /* NULL if absent */
void name_set(struct workspace *work, struct name_table *table, const char *name, void *value);

#endif
