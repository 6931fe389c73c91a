/* A job's inputs, read once and measured. */
#ifndef TOOLS_SORTJOB_SOURCE_H
#define TOOLS_SORTJOB_SOURCE_H

#include "tools/sortjob/job.h"
#include "tools/sortjob/spool.h"

/* Consecutive records of one input: what one INFILE statement reads. */
struct stretch {
    const struct sort_input *input;
    uint64_t offset; /* of the first, in the spool */
    uint64_t number; /* how many records of all the inputs come before it */
    uint64_t place;  /* how many of its own input's do */
    uint64_t skip;   /* the records that the machine passes over, */
    uint64_t count;  /* and those that follow them */
};

/* Start from zeros. The measurements leave out skipped records. */
struct source {
    struct spool spool;
    struct stretch *files;
    size_t file_count;
    uint64_t numbered; /* records so far, those left out too */

    uint64_t records;
    size_t longest;
    bool has_nul;
    uint32_t of_length[SORT_MAX_RECORD_BYTES + 1];
};

void source_begin_file(struct source *source, const struct sort_input *input);
bool source_add(struct source *source, struct text_line record, struct error *error);
void source_free(struct source *source);

/* With `only_planning`, an input that does not exist is taken for cards. */
bool source_read(struct source *source, const struct sort_job *job, FILE *warnings,
                 bool only_planning, struct error *error);

#endif
