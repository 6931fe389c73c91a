/* Lists of function types, as the compiler and the linker keep them: a blank ends each one. */
#ifndef TOOLS_LD_SIGNATURES_H
#define TOOLS_LD_SIGNATURES_H

#include <stdbool.h>
#include <stddef.h>

/* The list without its first signature. */
const char *signatures_rest(const char *list);

bool signatures_hold(const char *list, const char *signature, size_t length);
bool signatures_overlap(const char *list, const char *others);

#endif
