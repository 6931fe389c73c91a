/*
 * Types an input at MSOS's console. Whatever it says, MSOS must not stop, no program of the system
 * may break protect or report a fault of its own, *Z must bring back J, and the platter must be
 * sound. The fuzzer is told which of the guest's instructions ran.
 */
#ifndef TESTS_FUZZ_TYPIST_H
#define TESTS_FUZZ_TYPIST_H

#include "tests/fuzz/fuzzing.h"

/* Types the opening, then the input up to any form feed. What follows that is a deck of cards. */
void type_at_msos(const char *opening, bool core_32k, const uint8_t *data, size_t size);

#endif
