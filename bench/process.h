/* Running other programs, and what they cost. The benchmarks give up at the first failure. */
#ifndef BENCH_PROCESS_H
#define BENCH_PROCESS_H

#include "common/buffer.h"

struct usage {
    double cpu_seconds; /* user and system */
    double elapsed_seconds;
    double megabytes; /* resident, at the peak */
};

/* The programs under test. `simh` may be NULL. */
struct contestants {
    const char *cyber18;
    const char *simh;
};

/* The words of a command, for run_program. */
#define COMMAND(...) ((const char *const[]){__VA_ARGS__, NULL})

/* Input comes from a file, or from nowhere if that is NULL. Output is kept for number_after. */
struct usage run_program(const char *const *words, const char *input);

/* Keeps the better of each figure. `best` starts as {0}. */
void keep_best(struct usage *best, struct usage latest);

/* In the last program's output: the number after the first `label`, or the sum of all such. */
uint64_t number_after(const char *label, int base);
uint64_t sum_after(const char *label);

void write_file(const char *path, const void *bytes, size_t length);
void write_text_file(const char *path, const char *format, ...) PRINTF_LIKE(2, 3);

_Noreturn void give_up(const char *format, ...) PRINTF_LIKE(1, 2);

#endif
