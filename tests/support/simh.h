/* Runs a system platter on Open SIMH's cdc1700, the program that SIMH_CDC1700 names. */
#ifndef TESTS_SUPPORT_SIMH_H
#define TESTS_SUPPORT_SIMH_H

#include <stdbool.h>

struct simh_run {
    bool core_32k;
    const char *attach; /* SIMH commands, a line each, such as "attach cdd0 system.dsk\n" */
    const char *keys;   /* each line is typed when MSOS waits for one; upper case only */
};

/* Says so and skips the test, unless SIMH_CDC1700 is set. */
void require_simh(void);

/*
 * Autoloads, turns protect on when MSOS asks, types the keys, and stops when MSOS wants more.
 * Returns the console's text with LF line ends. In a scratch test only.
 */
const char *run_on_simh(struct simh_run run);

#endif
