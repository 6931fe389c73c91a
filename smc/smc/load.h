/* What SMC leaves in core for SMCMON. */
#ifndef SMC_SMC_LOAD_H
#define SMC_SMC_LOAD_H

#include <cdc1700.h>
#include <stdint.h>

/* SMCMON's own header. */
extern const struct overlay_header *monitor;

/* Reads a phase from the program library. NULL if it is not there, or passes the end of core. */
const struct overlay_header *load(const uint16_t *name, uint16_t *address);

#endif
