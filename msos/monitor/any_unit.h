/* A whole transfer on any unit, hardware or pseudo tape. */
#ifndef MSOS_MONITOR_ANY_UNIT_H
#define MSOS_MONITOR_ANY_UNIT_H

#include "drivers/transfer.h"

/* Returns whether it was done. A failure has been put to the operator by then. */
bool perform_transfer(struct transfer *transfer);

#endif
