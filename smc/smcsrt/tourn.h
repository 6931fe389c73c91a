/* The tournament of the internal sort, whose bins are records. */
#ifndef SMC_SMCSRT_TOURN_H
#define SMC_SMCSRT_TOURN_H

#include "smc/tables.h"

#include <stdint.h>

static inline uint16_t *bin_record(int16_t bin)
{
    return fixed.tournament.rsa + (int32_t)bin * fixed.reclth;
}

/* Plays the new contents of the winner's bin up the tree. Returns the next winner's bin. */
uint16_t *tourn(uint16_t *record);

#endif
