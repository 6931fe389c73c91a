/* The four overlays. Each does its part of the run and returns the phase that is to follow. */
#ifndef SMC_PHASES_H
#define SMC_PHASES_H

#include "smc/tables.h"

enum phase smcedt(void);
enum phase smcsrt(void);
enum phase smcimg(void);
enum phase smcfmg(void);

#endif
