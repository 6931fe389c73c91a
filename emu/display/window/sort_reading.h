/*
 * What Sort/Merge is doing, read from its tables in emulated core. Core may hold anything at all,
 * so every figure is checked before it is used.
 */
#ifndef EMU_DISPLAY_WINDOW_SORT_READING_H
#define EMU_DISPLAY_WINDOW_SORT_READING_H

#define SMC_ON_HOST
#include "smc/tables.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    TREE_LEVELS_SHOWN = 5,
    TREE_PLACES =
        1 << TREE_LEVELS_SHOWN, /* numbered as the tags are: place n is above 2n, 2n + 1 */
    KEY_BYTES_KEPT = 96,
    QUEUE_SHOWN = 4,
};

struct core_view {
    const uint16_t *words;
    uint32_t size;
};

struct key_reading {
    uint8_t bytes[KEY_BYTES_KEPT];
    int length;
};

enum standing {
    STANDING_UNFILLED, /* a winning dummy */
    STANDING_THIS_STRING,
    STANDING_NEXT_STRING,
    STANDING_SPENT, /* a losing dummy */
};

struct entrant {
    int bin;
    enum standing standing;
    int string; /* in a merge, the work file that feeds the bin; or 0 */
    struct key_reading key;
};

/* Records in a buffer, the nearest to the tournament first. */
struct queue {
    struct key_reading keys[QUEUE_SHOWN];
    int count;
};

struct tree_place {
    int bins;               /* below it: 0 if there is no such place, 1 if it is a bin itself */
    struct entrant loser;   /* of the contest here */
    struct entrant best;    /* of the bins below */
    struct queue following; /* in a merge, what the bin's input has next */
};

struct sort_reading {
    uint32_t address; /* of the fixed tables; 0 if there are none */
    struct fixed_tables fixed;
    bool has_tournament;
    struct tree_place places[TREE_PLACES]; /* the winner is the best at place 1 */
    struct queue arriving;                 /* in the internal sort's input buffer */
    struct queue departed;                 /* before the winner in the output buffer */
    uint32_t records_out;                  /* in this phase */
};

/* Start from {0}. Both are false if there are no tables: the first looks only where they last were.
 */
bool sort_reread_tables(struct sort_reading *sort, struct core_view core);
bool sort_find_tables(struct sort_reading *sort, struct core_view core);

/* The tournament and the buffers, once the tables have been found. */
void sort_read_tournament(struct sort_reading *sort, struct core_view core);

bool sort_is_merging(const struct sort_reading *sort);

/* The file table of the input that feeds a bin of a merge. */
struct file_table sort_merge_input(const struct sort_reading *sort, struct core_view core, int bin);

int sort_records_in_output(const struct sort_reading *sort);

#endif
