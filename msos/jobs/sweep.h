/* Tidies a platter after a crash, or after a program that left work files. */
#ifndef MSOS_JOBS_SWEEP_H
#define MSOS_JOBS_SWEEP_H

#include "msos/files/platters.h"

/*
 * Releases work files and drafts, and makes the cluster map anew from the files that last. A crash
 * at any point leaves it to be done again. A platter whose chains do not add up is left as it is,
 * and marked damaged. The cache must be empty. False after a disk error or damage.
 */
bool sweep_platter(struct platter *platter);

/* Finishes the replacements that were cut short. All platters must have been swept first. */
bool finish_commits(struct platter *platter);

#endif
