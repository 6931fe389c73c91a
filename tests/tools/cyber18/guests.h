/* What the suites of this folder share. */
#ifndef TESTS_TOOLS_CYBER18_GUESTS_H
#define TESTS_TOOLS_CYBER18_GUESTS_H

#include "tests/support/testing.h"

#define write_literal(path, bytes) write_bytes(path, bytes, sizeof(bytes) - 1)

/* The command must end with this status, and with the message on its standard error. */
#define assert_ends(command, status, message)                                                      \
    check_ending(command, status, message, __FILE__, __LINE__)
#define assert_refused(command, message) assert_ends(command, 2, message)
struct outcome check_ending(const char *command, int status, const char *message, const char *file,
                            int line);

/* Makes the program "copy" of guest/copy.c. */
void build_copier(void);

/* Makes "program" of a main function with this body. */
void build_program(const char *body);

/* Makes "bare.dsk", which autoloads these words. */
void write_bare_platter(const uint16_t *words, size_t count);

#endif
