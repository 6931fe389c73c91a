/* The cards of one step. Nothing of the user's goes on them but numbers. */
#ifndef TOOLS_SORTJOB_JOB_DECK_H
#define TOOLS_SORTJOB_JOB_DECK_H

#include "tools/sortjob/plan.h"

/* The tape drive, from 0, that the deck expects an operand on. The output is on drive MERGE_WAY. */
static inline size_t drive_of_operand(const struct step *step, size_t operand)
{
    return step->run == SORT_RUN_MERGE ? operand : 0;
}

void write_job_deck(const struct layout *layout, const struct step *step, size_t output_block,
                    struct buffer *deck);

#endif
