/* Why a step failed, in terms of the user's files. */
#ifndef TOOLS_SORTJOB_DIAGNOSIS_H
#define TOOLS_SORTJOB_DIAGNOSIS_H

#include "tools/sortjob/attempt.h"

/* Sets the error from a failed attempt. Returns whether an input was out of order. */
bool diagnose(const struct attempt *failed, struct error *error);

/* Has the machine check a stretch. If it is out of order, the error says where. */
bool is_out_of_order(const struct layout *layout, const struct stretch *stretch, bool core_32k,
                     struct error *error);

#endif
