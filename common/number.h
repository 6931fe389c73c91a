/* Numbers as people type them in options and commands: decimal, with no sign and nothing after. */
#ifndef COMMON_NUMBER_H
#define COMMON_NUMBER_H

#include <stdbool.h>
#include <stdint.h>

bool parse_count(const char *text, uint64_t least, uint64_t most, uint64_t *count);

/* A point is allowed. */
bool parse_amount(const char *text, double least, double most, double *amount);

#endif
