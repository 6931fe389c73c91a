/* Choosing WKBKSZ by the method of the Sort/Merge manual's appendix G. */
#ifndef TOOLS_SORTJOB_WORK_BLOCK_H
#define TOOLS_SORTJOB_WORK_BLOCK_H

#include "tools/sortjob/layout.h"

/* The job's own WKBKSZ, made a whole number of records; or the one that sorts this many soonest. */
size_t choose_work_block(const struct layout *layout, bool core_32k, uint64_t records);

/* How many records one machine can be trusted to sort on its eight platters. */
uint64_t records_a_machine(const struct layout *layout, bool core_32k);

#endif
