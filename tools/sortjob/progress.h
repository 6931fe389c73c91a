/* A line on the terminal that shows how far long work has come. Short work shows nothing. */
#ifndef TOOLS_SORTJOB_PROGRESS_H
#define TOOLS_SORTJOB_PROGRESS_H

#include <stdint.h>
#include <stdio.h>

struct progress {
    FILE *terminal; /* or NULL */
    const char *doing;
    uint64_t total;
    uint64_t done;
    double next_showing;
    int shown_columns;
};

struct progress progress_begin(FILE *terminal, const char *doing, uint64_t total);
void progress_advance(struct progress *progress, uint64_t amount);

/* Wipes the line, until the next advance. */
void progress_clear(struct progress *progress);

#endif
