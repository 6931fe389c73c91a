/* cmocka, and what every suite needs: a scratch folder, files in it, and commands run there. */
#ifndef TESTS_SUPPORT_TESTING_H
#define TESTS_SUPPORT_TESTING_H

#include "common/buffer.h"
#include "common/memory.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define TEST_DATA SOURCE_DIR "/tests/data"

/* A test that runs in an empty folder of its own, with the built programs first on PATH. */
#define scratch_test(test) cmocka_unit_test_setup_teardown(test, scratch_enter, scratch_leave)
int scratch_enter(void **state);
int scratch_leave(void **state);

/* Frees a block from malloc when the scratch test ends, and returns it. */
void *until_test_ends(void *block);

/* What these return lasts until the scratch test ends. */
const char *text_of(const char *format, ...) PRINTF_LIKE(1, 2);
struct buffer read_bytes(const char *path);
const char *read_text(const char *path);

void write_bytes(const char *path, const void *bytes, size_t length);
void write_text(const char *path, const char *text);

struct outcome {
    int status; /* 128 + the signal, if one ended it */
    const char *out;
    const char *err;
};

/* Runs a shell command with no input. One that hangs is killed, and the test fails. */
struct outcome run(const char *format, ...) PRINTF_LIKE(1, 2);

/* As run, but the test fails unless the status is 0. Returns the standard output. */
const char *run_ok(const char *format, ...) PRINTF_LIKE(1, 2);

#define assert_contains(text, part) check_contains(text, part, true, __FILE__, __LINE__)
#define assert_lacks(text, part) check_contains(text, part, false, __FILE__, __LINE__)
void check_contains(const char *text, const char *part, bool wanted, const char *file, int line);

#endif
