#include "common/name_table.h"

#include <stdint.h>
#include <string.h>

struct name_entry {
    const char *name;
    void *value;
};

/* The name's entry, or the empty one where it would go. The hash is FNV-1a. */
static struct name_entry *entry_for(const struct name_table *table, const char *name)
{
    uint32_t hash = 2166136261U;
    for (const char *next = name; *next != '\0'; next++) {
        hash = (hash ^ (uint8_t)*next) * 16777619U;
    }
    for (size_t at = hash;; at++) {
        struct name_entry *entry = &table->entries[at & (table->capacity - 1)];
        if (entry->name == NULL || strcmp(entry->name, name) == 0) {
            return entry;
        }
    }
}

void *name_find(const struct name_table *table, const char *name)
{
    return table->count > 0 ? entry_for(table, name)->value : NULL;
}

static void enlarge(struct workspace *work, struct name_table *table)
{
    const struct name_table old = *table;
    table->capacity = old.capacity > 0 ? old.capacity * 2 : 8;
    table->entries = NEW_ARRAY(work, struct name_entry, table->capacity);
    for (size_t i = 0; i < old.capacity; i++) {
        if (old.entries[i].name != NULL) {
            *entry_for(table, old.entries[i].name) = old.entries[i];
        }
    }
}

void name_set(struct workspace *work, struct name_table *table, const char *name, void *value)
{
    if (table->count * 2 >= table->capacity) {
        enlarge(work, table);
    }
    struct name_entry *entry = entry_for(table, name);
    table->count += entry->name == NULL;
    *entry = (struct name_entry){name, value};
}
