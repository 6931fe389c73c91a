/* The whole job: a tape of cards sorted to another by *SMC, from autoload to the last prompt. */
#ifndef BENCH_JOB_H
#define BENCH_JOB_H

#include "bench/process.h"

enum card_order {
    CARDS_RANDOM,
    CARDS_REVERSED, /* so every string but the last has just G records */
};

struct job_figures {
    struct usage usage;
    uint64_t instructions;
    uint64_t bins; /* G */
    uint64_t strings;
};

/* Writes the tape that the others use, and what it must come to. Returns GNU sort's usage. */
struct usage prepare_cards(struct contestants contestants, uint64_t count, enum card_order order,
                           int runs);

/* Each checks the output of every run. */
struct job_figures measure_job(struct contestants contestants, const char *core, int runs);

/* The time that SIMH takes to start, in which it calibrates itself, is left out. */
struct usage measure_job_on_simh(struct contestants contestants, int runs);

/* In a run with no sequence check. */
uint64_t count_comparisons(struct contestants contestants);

#endif
