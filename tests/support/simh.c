#include "tests/support/simh.h"

#include "msos/include/low_core.h"
#include "tests/support/testing.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    KEY_INSTRUCTIONS = 10000, /* SIMH looks at its keyboard every 5,000 */
    POLL_INSTRUCTIONS = 200000,
};

static const char booted[] = "SET PROGRAM PROTECT";

void require_simh(void)
{
    const char *program = getenv("SIMH_CDC1700");
    if (program == NULL || program[0] == '\0') {
        print_message("skipped: SIMH_CDC1700 is not set\n");
        skip();
    }
}

static void await_read(struct buffer *script, size_t label)
{
    buffer_printf(script, ":wait%zu\nstep -q %d\nif %X==0 goto wait%zu\n", label, POLL_INSTRUCTIONS,
                  CORE_CONSOLE_WAIT, label);
}

static void type_line(struct buffer *script, const char *line, size_t length)
{
    buffer_printf(script, "send after=%d,delay=%d,\"", KEY_INSTRUCTIONS, KEY_INSTRUCTIONS);
    for (size_t index = 0; index < length; index++) {
        buffer_printf(script, "\\%03o", line[index] == '\n' ? '\r' : (uint8_t)line[index]);
    }
    buffer_printf(script, "\"\nstep -q %zu\n", 2 * (length + 2) * KEY_INSTRUCTIONS);
}

static void write_script(const char *path, const struct simh_run *run)
{
    struct buffer script = {0};
    buffer_printf(
        &script,
        "set quiet\non stop continue\nset cpu %s\nset cpu instr=basic\nset mt type=1732-3\n"
        "set lp type=1742\n%s\nreset\nautoload cdd\ndeposit P 0\n",
        run->core_32k ? "32k,mode32k" : "64k,mode65k", run->attach);
    await_read(&script, 0);
    buffer_printf(&script, "set cpu protect\n");
    for (const char *line = run->keys; *line != '\0';) {
        /* Control-G is a line to itself. */
        const size_t length = *line == '\a' ? 1 : strcspn(line, "\n") + 1;
        assert_true(length <= strlen(line));
        type_line(&script, line, length);
        line += length;
        await_read(&script, (size_t)(line - run->keys));
    }
    buffer_printf(&script, "quit\n");
    write_text(path, buffer_text(&script));
    buffer_free(&script);
}

const char *run_on_simh(struct simh_run run)
{
    require_simh();
    write_script("run.sim", &run);
    run_ok("timeout 200 \"$SIMH_CDC1700\" run.sim >simh.out");
    const char *output = run_ok("tr -d '\\r' <simh.out | sed '/^Goodbye$/d'");
    assert_contains(output, booted);
    return strstr(output, booted);
}
