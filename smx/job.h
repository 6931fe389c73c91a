/*
 * What SMX adds to the fixed tables.
 *
 * SMC's engine sorts work records of one length, which SMX makes as it reads and takes apart as it
 * writes. Parts that a job does not need are left out, and where it needs none the engine gets the
 * user's records as they are.
 *
 *   payload: the record, or its tag | its length in bytes | encoded keys | serial number
 */
#ifndef SMX_JOB_H
#define SMX_JOB_H

#include "smx/key.h"

#include <stdbool.h>
#include <stdint.h>

enum record_form {
    FORM_WORDS,
    FORM_BYTES,
    FORM_VARYING,
    FORM_COUNTED,
};

enum {
    NO_PAD = -1,
    BINARY_NUMBER_BYTES = 4,
    DECIMAL_NUMBER_BYTES = 8,
};

/* An ORIGIN or a PRESORTED. */
struct file_option {
    const struct file_option *next;
    int16_t file; /* from 1 */
    bool presorted;
    int32_t origin;
};

/* Breaks ties in a stable run. Each half is 0 to 32,767. */
struct serial_number {
    int16_t high;
    int16_t low;
};

/* An input file that is open. A sort or copy has one, and a merge-only run one for each INFILE. */
struct input {
    int16_t file; /* from 1 */
    bool presorted;
    bool ended;
    int32_t skipcnt; /* these two count down */
    int32_t docnt;
    int32_t number; /* of the record that was taken last */

    /* The block. */
    const uint16_t *next;
    int16_t next_place; /* 1 if the next record starts in a low byte */
    int16_t records_left;

    /* The record that was taken from it last. */
    const uint16_t *record;
    int16_t place;
    int16_t bytes;
    bool offered; /* own code has put another before it, so it is still to come */

    uint16_t *work_record;
};

struct options {
    bool stable;
    bool unique;
    bool output_keys;
    bool output_numbers;
    bool ready;
    bool statistics;
    bool restart;
    int16_t form;
    int16_t bytes; /* the n of BYTES */
    int16_t pad;
    int16_t checkpoint; /* a FILNUM, or 0 */
    int16_t discard;
    const struct file_option *files;
};

struct job {
    struct options options;
    bool extended;   /* SMC would not take its statements */
    bool transforms; /* it has work records */

    struct key *keys;
    int16_t key_count;

    int16_t reclth;       /* as the INFILE statements give it */
    int16_t record_bytes; /* at most */
    int16_t number_bytes; /* of a tag */
    int16_t payload_bytes;

    /* Where the other parts of a work record start. */
    int16_t length_word;
    int16_t encoding_word;
    int16_t serial_word;

    struct input *inputs;
    uint16_t *scratch;   /* a record or tag, aligned and for own code to alter */
    uint16_t *last;      /* the work record that came to the output last */
    uint16_t *equals[2]; /* payloads, for own code's `equal` */
};

extern struct job job;

static inline bool has_lengths(void)
{
    return job.options.form >= FORM_VARYING;
}

static inline bool has_missing_columns(void)
{
    return has_lengths() && job.options.pad == NO_PAD;
}

static inline bool writes_tags(void)
{
    return job.options.output_keys || job.options.output_numbers;
}

#endif
