/* One step on one machine: the host mounts the tapes, feeds the deck and keeps the listing. */
#ifndef TOOLS_SORTJOB_ATTEMPT_H
#define TOOLS_SORTJOB_ATTEMPT_H

#include "common/buffer.h"
#include "emu/media/tape.h"
#include "tools/sortjob/plan.h"

struct attempt {
    const struct layout *layout;
    const struct step *step;
    const struct sort_settings *settings;
    size_t output_block;
    struct tape *const *step_outputs; /* by step: the tapes that operands may name */

    /* Told now and then how many records have been read and written. False gives the run up. */
    bool (*watch)(void *context, uint64_t records_moved);
    void *context;

    /* The outcome, whatever the status. */
    struct tape *output;
    struct buffer listing;
    struct buffer console;
    struct sort_statistics statistics;
};

/* With EXIT_JOB_FAILED the error's text may be empty, and then the listing tells why. */
enum exit_status attempt_run(struct attempt *attempt, struct error *error);
void attempt_free(struct attempt *attempt);

#endif
