/*
 * Calling SMX from a program: with own code that SMX calls in turn, or handing records in and
 * taking them back. docs/smx-own-code.md is the guide. It needs the 64K machine.
 */
#ifndef MSOS_SMX_H
#define MSOS_SMX_H

#include <stdbool.h>
#include <stdint.h>

/* Two bytes a word, high byte first. */
struct smx_record {
    uint16_t *data;
    int16_t bytes;
    int16_t file; /* for `input`: which INFILE it is from, counted from 1 */
};

enum smx_action {
    SMX_KEEP = 0,   /* the record as it now is */
    SMX_DROP = 1,   /* go on without it */
    SMX_INSERT = 2, /* *record is now a new one, to go first; the old one will be offered again */
    SMX_STOP = 3,   /* drop it, and the rest of its input file or of the output */
};

/*
 * Own code. Any of them may be NULL. To change a record, alter its data, or set `data` and `bytes`
 * to a record of your own, which SMX copies before it calls you again.
 */
struct smx_exits {
    enum smx_action (*input)(struct smx_record *record);
    enum smx_action (*output)(struct smx_record *record);

    /* To add a record, set *record and return true. They are called until they return false. */
    bool (*end_of_input)(struct smx_record *record);
    bool (*end_of_output)(struct smx_record *record);

    /* Two neighbours in the output whose keys tie. SMX_KEEP keeps both; SMX_DROP, the first. */
    enum smx_action (*equal)(struct smx_record *first, struct smx_record *second);

    /* Orders records whose KEYS tie: below, at or above 0 as the first precedes, ties or follows.
     */
    int16_t (*compare)(const struct smx_record *first, const struct smx_record *second);
};

/* Zeros are the defaults. It must last until the sort has ended. */
struct smx_call {
    const char *statements; /* lines ended by \n; NULL reads them from the standard input unit */
    int16_t list_unit;      /* 0 is the standard one. UNIT_DUMMY keeps the sort quiet */
    uint16_t *free_core;    /* SMX uses all core from here up; NULL is the end of the program */
    struct smx_exits exits;
};

struct smx_statistics {
    int32_t records_read;
    int32_t records_written;
    int32_t strings;
    int32_t passes;
    int32_t comparisons;
    int32_t work_transfers;
    int32_t workspace_words;
    int32_t tenths_of_seconds;
};

/* Runs a whole sort, merge or copy. False if it failed, or lost or misordered a record. */
bool smx_run(const struct smx_call *call);

/*
 * The same in steps. Records that are put into a sort follow those of the INFILEs, and every
 * record that goes to the OUTFILE may be got too. Name the dummy unit, 5, where there is to be no
 * file.
 *
 * All return false once the run has failed. smx_put also does after the first smx_get, and smx_get
 * after the last record. What smx_get gives lasts until the next call. smx_end finishes the run,
 * however many records have been got.
 */
bool smx_begin(const struct smx_call *call);
bool smx_put(const uint16_t *data, int16_t bytes);
bool smx_get(struct smx_record *record);
bool smx_end(void);

/* Of the run that has ended last. */
const struct smx_statistics *smx_statistics(void);

#endif
