/* The options CHECKPOINT, RESTART and DISCARD, before the run starts. */
#ifndef SMX_SMXEDT_RESTART_H
#define SMX_SMXEDT_RESTART_H

#include "smc/tables.h"
#include "smx/smxmon/checkpoint.h"

#include <stdint.h>

/* A digest of all that decides what the strings hold, and in what order. */
uint16_t fingerprint_of_job(void);

/* Does what DISCARD asks, if it is given. */
void discard_checkpoint(void);

/* Core for the checkpoint, or NULL if the run keeps none. */
struct checkpoint *reserve_checkpoint(void);

void begin_checkpoints(struct checkpoint *record, uint16_t fingerprint);

/* Enters the checkpoint's strings in a new sequence directory, and returns the phase to go to. */
enum phase restart(struct checkpoint *record, uint16_t fingerprint);

#endif
