/* What the host learns from a Sort/Merge listing. No record is ever listed as text. */
#ifndef TOOLS_SORTJOB_LISTING_H
#define TOOLS_SORTJOB_LISTING_H

#include "tools/sortjob/job.h"

/* The listing from the first line that starts so, or NULL. */
const char *listing_find(const char *listing, const char *start);

/* The number in the first line `name = number`, or 0. */
uint64_t listing_figure(const char *listing, const char *name);

/* The figures of one run. Those that it does not list are 0. */
struct sort_statistics listing_statistics(const char *listing);

#endif
