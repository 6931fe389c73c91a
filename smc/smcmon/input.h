/* Reading blocks and taking logical records from them, for user files and strings alike. */
#ifndef SMC_SMCMON_INPUT_H
#define SMC_SMCMON_INPUT_H

#include "smc/tables.h"

#include <stdint.h>

/*
 * The next record, which stays in the file's buffer until the next call. At the end it lists the
 * file's counts, releases it if it is a string, and returns NULL; it must not be called again.
 */
const uint16_t *getu(struct file_table *file);

#endif
