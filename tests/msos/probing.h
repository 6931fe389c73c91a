/* Drives guest/probe.c, on this emulator and on SIMH. */
#ifndef TESTS_MSOS_PROBING_H
#define TESTS_MSOS_PROBING_H

#include "tests/support/testing.h"

/* Writes system.dsk, with the probe in its library as *PROBE. */
void make_probe_system(void);

/* Types the keys at `cyber18 run` on system.dsk, with these further options. */
struct outcome type_keys(const char *options, const char *keys);

/* Runs the deck with `cyber18 batch` on system.dsk. */
struct outcome run_deck(const char *options, const char *deck);

/* The probe's answers in a console's or printer's text: the lines that start with =, without it. */
const char *answers_in(const char *text);

#endif
