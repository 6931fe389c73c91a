#include "tests/tools/dialects/jobs.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct outcome try_job(const char *options, const char *job)
{
    write_text("job", job);
    return run("cyber18 batch --dialect %s job", options);
}

struct outcome do_job(const char *options, const char *job)
{
    const struct outcome outcome = try_job(options, job);
    if (outcome.status != 0) {
        fail_msg("status %d from:\n%s%s", outcome.status, job, outcome.err);
    }
    return outcome;
}

void check_mistakes(const char *dialect, const struct mistake *mistakes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const struct outcome outcome = try_job(dialect, mistakes[i].job);
        assert_contains(outcome.err, text_of("cyber18: job: %s", mistakes[i].message));
        assert_string_equal(outcome.out, "");
        assert_int_equal(outcome.status, 1);
    }
    assert_string_equal(run_ok("ls -A"), "job\n");
}

const char *lines_of(const char *words)
{
    char *lines = until_test_ends(copy_string(text_of("%s ", words)));
    for (char *blank = strchr(lines, ' '); blank != NULL; blank = strchr(blank, ' ')) {
        *blank = '\n';
    }
    return lines;
}

const char *hex_without_blanks(const char *hex)
{
    char *digits = until_test_ends(allocate_zeroed(strlen(hex) + 1, 1));
    for (size_t count = 0; *hex != '\0'; hex++) {
        if (*hex != ' ') {
            digits[count++] = *hex;
        }
    }
    return digits;
}

void write_hex(const char *path, const char *hex)
{
    struct buffer bytes = {0};
    for (const char *digits = hex_without_blanks(hex); *digits != '\0'; digits += 2) {
        const char pair[] = {digits[0], digits[1], '\0'};
        buffer_append_byte(&bytes, (uint8_t)strtoul(pair, NULL, 16));
    }
    write_bytes(path, until_test_ends(bytes.bytes), bytes.length);
}

const char *hex_of_file(const char *path)
{
    const struct buffer bytes = read_bytes(path);
    char *hex = until_test_ends(allocate_zeroed(2 * bytes.length + 1, 1));
    for (size_t i = 0; i < bytes.length; i++) {
        snprintf(hex + 2 * i, 3, "%02X", bytes.bytes[i]);
    }
    return hex;
}
