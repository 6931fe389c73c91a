/* Having a source ordered, from the choice of a layout to the last record of the output. */
#ifndef TOOLS_SORTJOB_ORDER_H
#define TOOLS_SORTJOB_ORDER_H

#include "tools/sortjob/tapes.h"

/* What a job shares with the sorts of its long lines. */
struct ordering {
    const struct sort_settings *settings;
    bool smx;
    FILE *deck; /* if set, gets the decks, and nothing runs */
    struct sort_statistics statistics;
};

/* The job's inputs and output are not used: the source and the consumer stand for them. */
enum exit_status order_source(struct ordering *ordering, const struct sort_job *job,
                              const struct source *source, const struct consumer *consumer,
                              struct error *error);

/* Lists the long lines of a layout that cuts them, and has the machine rank their tails. */
enum exit_status rank_long_lines(struct ordering *ordering, struct layout *layout,
                                 struct error *error);

#endif
