/* The collating sequences that a job can name: those that its options define, and the standard. */
#ifndef SMX_SMXEDT_SEQUENCES_H
#define SMX_SMXEDT_SEQUENCES_H

#include "smx/smxedt/names.h"

#include <stdint.h>

/* What follows SEQUENCE and its comma. */
void read_sequence(void);

/* The rank of each character, or NULL if no sequence has the name. */
const uint16_t *ranks_of_own_sequence(const struct name *name);
const uint16_t *ranks_of_standard_sequence(const struct name *name);

/* For when their core is taken back. */
void forget_sequences(void);
void forget_standard_sequences(void);

#endif
