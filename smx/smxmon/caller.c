#include "smx/smxmon/caller.h"

#include "smx/records/bytes.h"

enum {
    CALLERS_TEXT = 0, /* no logical unit has this number */
};

struct smx_link *caller;
int16_t statement_unit;
int16_t list_unit;

static const char *text;

void meet_caller(void)
{
    caller = SMX_LINK_ADDRESS;
    text = caller->statements;
    statement_unit = text ? CALLERS_TEXT : STANDARD_INPUT;
    list_unit = caller->list_unit != 0 ? caller->list_unit : STANDARD_LIST;
}

int16_t tell_caller(enum smx_event event)
{
    caller->event = (int16_t)event;
    caller->yield(caller);
    return caller->answer;
}

_Noreturn void leave_caller(bool failed)
{
    caller->failed = failed;
    for (;;) {
        tell_caller(SMX_EVENT_ENDED);
    }
}

/* A line too long for the buffer goes on in the next, as a statement may. */
static enum io_result read_text(uint16_t *buffer, uint16_t *words)
{
    if (*text == '\0') {
        return IO_END_OF_FILE;
    }
    int16_t room = (int16_t)(2 * (*words - 1));
    int16_t length = 0;
    while (*text != '\0' && *text != '\n' && length != room) {
        set_byte(buffer, length++, (uint16_t)*text++ & 0xFFU);
    }
    if (*text == '\n') {
        text++;
    }
    set_byte(buffer, length, ' ');
    *words = (uint16_t)words_for(length);
    return IO_DONE;
}

enum io_result read_unit_or_caller(int16_t unit, uint16_t *buffer, uint16_t *words)
{
    if (unit == (CALLERS_TEXT | UNIT_ASCII)) {
        return read_text(buffer, words);
    }
    return unit_read(unit, buffer, words);
}
