/* The commands that work the keyboard and the panel, and that wait for the guest. */
#include "emu/operator/session_parts.h"

#include "common/memory.h"
#include "common/number.h"

#include <strings.h>

static bool in_script(struct command_call *call, const char *name)
{
    return call->session->script.executing ||
           error_set(call->error, "%s belongs in a script; go leaves the monitor", name);
}

static bool run_type(struct command_call *call)
{
    session_type_line(call->session, call->count > 0 ? call->words[0] : "");
    if (call->session->script.executing) {
        call->session->script.hold = HOLD_UNTIL_TYPED;
    }
    return true;
}

static bool run_expect(struct command_call *call)
{
    if (!in_script(call, "expect")) {
        return false;
    }
    script_expect(&call->session->script, call->words[0]);
    return true;
}

static bool run_wait(struct command_call *call)
{
    struct script *script = &call->session->script;
    double seconds = 0;
    if (!in_script(call, "wait")) {
        return false;
    }
    if (strcasecmp(call->words[0], "prompt") == 0) {
        script->hold = HOLD_UNTIL_PROMPT;
    } else if (strcasecmp(call->words[0], "stop") == 0) {
        script->hold = HOLD_UNTIL_STOP;
    } else if (parse_amount(call->words[0], 0, 1e6, &seconds)) {
        script->hold = HOLD_UNTIL_TIME;
        script->until = session_seconds(call->session) + seconds;
    } else {
        return error_set(call->error, "wait takes prompt, stop or up to 1000000 seconds, not '%s'",
                         call->words[0]);
    }
    return true;
}

static bool run_interrupt(struct command_call *call)
{
    session_interrupt(call->session);
    return true;
}

static bool run_go(struct command_call *call)
{
    session_go(call->session);
    call->flow = COMMAND_GO_ON;
    return true;
}

static bool run_stop(struct command_call *call)
{
    session_stop(call->session);
    return true;
}

static bool run_autoload(struct command_call *call)
{
    session_autoload(call->session);
    return true;
}

static bool run_speed(struct command_call *call)
{
    double speed = session_speed(call->session);
    if (call->count == 1) {
        if (!speed_from_text(call->words[0], &speed, call->error)) {
            return false;
        }
        session_set_speed(call->session, speed);
    } else if (speed > 0) {
        buffer_printf(call->reply, "%g times the real machine's\n", speed);
    } else {
        buffer_printf(call->reply, "max\n");
    }
    return true;
}

static bool run_stats(struct command_call *call)
{
    session_report_counts(call->session, call->reply);
    return true;
}

static bool run_echo(struct command_call *call)
{
    buffer_printf(call->reply, "%s\n", call->count > 0 ? call->words[0] : "");
    return true;
}

static bool run_script(struct command_call *call)
{
    if (call->session->script.executing) {
        return error_set(call->error, "one script cannot start another");
    }
    if (!session_load_script(call->session, call->words[0], call->error)) {
        return false;
    }
    call->flow = COMMAND_GO_ON;
    return true;
}

static bool run_quit(struct command_call *call)
{
    call->flow = COMMAND_QUIT;
    return true;
}

static const struct command table[] = {
    {"go", "", 0, 0, run_go, "run on",
     "A script then waits until the processor stops or the guest wants a line.\n"},
    {"stop", "", 0, 0, run_stop, "stop the processor", NULL},
    {"autoload", "", 0, 0, run_autoload, "start afresh from cdd0",
     "Media stay as they are. To a running job this is a power cut.\n"},
    {"speed", "[max|real|N]", 0, 1, run_speed, "show or set the speed",
     "N is how many emulated seconds pass in a real one.\n"},
    {"type", "[TEXT]", 0, COMMAND_TAKES_TEXT, run_type, "type a line when the guest wants one",
     "Quotes around the text keep its outer blanks. A script waits until it is typed.\n"},
    {"interrupt", "", 0, 0, run_interrupt, "press manual interrupt", NULL},
    {"expect", "TEXT", 1, COMMAND_TAKES_TEXT, run_expect,
     "in a script: wait for text on the console",
     "The text may have been shown at any time since the last that was expected.\n"
     "The run fails if the guest stops, or goes unanswered for 600 emulated seconds.\n"},
    {"wait", "SECONDS|prompt|stop", 1, 1, run_wait, "in a script: let emulated time pass",
     "Or wait until the guest wants a line, or until the processor stops.\n"},
    {"echo", "[TEXT]", 0, COMMAND_TAKES_TEXT, run_echo, "show the text", NULL},
    {"script", "FILE", 1, 1, run_script, "follow a file of these commands", NULL},
    {"stats", "", 0, 0, run_stats, "count transfers, instructions and time", NULL},
    {"quit", "", 0, 0, run_quit, "put the media away and leave", NULL},
};

const struct command_group running_commands = {"Running", table, COUNT_OF(table)};
