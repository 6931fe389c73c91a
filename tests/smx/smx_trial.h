/* One random SMX job: its records, its deck, and the check of its output against a host sort. */
#ifndef TESTS_SMX_SMX_TRIAL_H
#define TESTS_SMX_SMX_TRIAL_H

#include "tests/smx/smx_fields.h"

enum {
    TRIAL_KEYS = 4,
    TRIAL_FILES = 3,
};

enum trial_form {
    TRIAL_WORDS,
    TRIAL_BYTES,
    TRIAL_VARYING,
    TRIAL_COUNTED,
    TRIAL_FORMS,
};

struct trial {
    struct random random;
    struct test_key keys[TRIAL_KEYS];
    size_t key_count;
    const char *options; /* more than those below, each with its comma */

    const char *program; /* on my.dsk, to run in place of SMX */

    enum trial_form form;
    bool blank_padded;
    bool merge_only;
    bool presorted[TRIAL_FILES];
    bool stable;
    bool unique;
    bool output_keys; /* tags are checked in stable runs only */
    bool output_numbers;
    bool has_origins;
    bool has_counts; /* SKIPCNT and DOCNT */
};

/* Adds a key after the others, in the record too. */
struct test_key *add_trial_key(struct trial *trial, const char *type);

/* Runs it, and returns the listing. A sort must go through an intermediate merge. */
const char *run_trial(struct trial *trial);

/* How many times to repeat a random test: SMX_ROUNDS, or once. */
unsigned trial_rounds(void);

#endif
