/* Why a step failed, in terms of the user's files. */
#ifndef TOOLS_SORTJOB_DIAGNOSIS_H
#define TOOLS_SORTJOB_DIAGNOSIS_H

#include "tools/sortjob/attempt.h"

/* Sets the error from a failed attempt. Returns whether an input was out of order. */
bool diagnose(const struct attempt *failed, struct error *error);

#endif
