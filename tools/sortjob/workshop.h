/* Carrying out a plan, on as many machines at once as the settings allow. */
#ifndef TOOLS_SORTJOB_WORKSHOP_H
#define TOOLS_SORTJOB_WORKSHOP_H

#include "emu/media/tape.h"
#include "tools/sortjob/plan.h"

struct product {
    struct tape *tape; /* the last step's output, after success; the caller frees it */
    struct sort_statistics statistics;
};

enum exit_status carry_out(const struct plan *plan, const struct layout *layout,
                           const struct sort_settings *settings, struct product *product,
                           struct error *error);

/* Adds up all but the counts of records and passes. */
void add_statistics(struct sort_statistics *sum, const struct sort_statistics *part);

#endif
