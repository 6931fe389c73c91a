/* Runs a program in background core. */
#ifndef MSOS_MONITOR_PROGRAM_H
#define MSOS_MONITOR_PROGRAM_H

#include <stdint.h>

/* Returns when the program has exited or the job is stopped, and all its I/O is at rest. */
void run_program(uint16_t entry);

#endif
