/* The four overlays. Each does its part of the run and returns the phase that is to follow. */
#ifndef SMC_PHASES_H
#define SMC_PHASES_H

#include "smc/tables.h"

static inline void begin_phase(void)
{
    fixed.tournament.bins = 0;
    fixed.records_in = 0;
    fixed.records_out = 0;
    fixed.deletes = 0;
}

enum phase smcedt(void);
enum phase smcsrt(void);
enum phase smcimg(void);
enum phase smcfmg(void);

#endif
