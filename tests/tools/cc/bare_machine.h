/* Runs a --bare program on a machine with nothing else in it. */
#ifndef TESTS_TOOLS_CC_BARE_MACHINE_H
#define TESTS_TOOLS_CC_BARE_MACHINE_H

#include "common/program_file.h"
#include "emu/machine/machine.h"

/* Core starts out full of rubbish, so that a program cannot lean on zeros. */
struct machine *bare_machine(bool core_32k);
void load_program(struct machine *machine, const struct program *program);

/* Returns whether the program came to an SLS. */
bool run_to_stop(struct machine *machine, const struct program *program);

/* Runs a program file, and returns A. The test fails unless it stops. */
uint16_t result_of_program(const char *path, bool core_32k);

#endif
