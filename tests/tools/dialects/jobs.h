/* Running other vendors' jobs through the command line, in a scratch test. */
#ifndef TESTS_TOOLS_DIALECTS_JOBS_H
#define TESTS_TOOLS_DIALECTS_JOBS_H

#include "tests/support/testing.h"

/* These write the job to the file "job". The options start with the dialect's name. */
struct outcome try_job(const char *options, const char *job);

/* The test fails unless the job succeeds. */
struct outcome do_job(const char *options, const char *job);

struct mistake {
    const char *job;
    const char *message; /* what follows "job: " */
};

/* Each job must fail with its message, and leave no file. */
void check_mistakes(const char *dialect, const struct mistake *mistakes, size_t count);

/* Each word on a line of its own. */
const char *lines_of(const char *words);

/* Bytes as pairs of hexadecimal digits. Blanks between them are ignored. */
void write_hex(const char *path, const char *hex);
#define assert_hex(path, hex) assert_string_equal(hex_of_file(path), hex_without_blanks(hex))
const char *hex_of_file(const char *path);
const char *hex_without_blanks(const char *hex);

#endif
