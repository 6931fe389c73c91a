/* The logical units: which device each number stands for. */
#ifndef MSOS_MONITOR_UNITS_H
#define MSOS_MONITOR_UNITS_H

#include "drivers/transfer.h"

enum {
    PLATTERS = 8,
    PSEUDO_TAPES = 4,
};

struct unit {
    enum unit_kind kind;
    int16_t drive;
};

/* A number that is no unit has KIND_NONE. */
const struct unit *unit_numbered(int16_t number);

/* Begins a formatted transfer for a unit. The caller adds what else the operation needs. */
void describe_transfer(struct transfer *transfer, int16_t unit, enum operation operation);

#endif
