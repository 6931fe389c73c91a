/* The OPTIONS statement. */
#ifndef SMX_SMXEDT_OPTIONS_H
#define SMX_SMXEDT_OPTIONS_H

#include <stdbool.h>

#define OPTIONS_FORMATS                                                                            \
    "\nOR FIRST OPTIONS,...,END OF THESE:\n"                                                       \
    "STABLE, UNIQUE, OUTPUT,KEYS/NUMBERS/BOTH, ORIGIN,<FILE>,<NUMBER>,\n"                          \
    "BYTES,<N>, VARYING, COUNTED, PAD,<CODE>, PRESORTED,<FILE>,\n"                                 \
    "SEQUENCE,<NAME>,<ENTRY>,...,END, READY, STATISTICS,\n"                                        \
    "CHECKPOINT,<FILNUM>, RESTART,<FILNUM>, DISCARD,<FILNUM>,"

/* Reads the statement if the line starts with it. It replaces any earlier one. */
bool read_options(void);

/* Reads the RUN statement and any OPTIONS before it, until the two suit each other. */
void read_options_and_run(void);

#endif
