/* The input of the internal sort. A presorted file goes round it, to a string of its own. */
#ifndef SMX_SMXSRT_PRESORTED_H
#define SMX_SMXSRT_PRESORTED_H

#include <stdint.h>

/* The next work record for the tournament or the copy, or NULL from the end on. */
const uint16_t *next_unsorted_record(void);

#endif
