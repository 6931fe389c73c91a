#include "msos/monitor/operator.h"

#include "drivers/drivers.h"
#include "msos/monitor/events.h"
#include "msos/monitor/job.h"
#include "msos/monitor/units.h"

#include <cdc1700.h>

#define REPLY(first, second) ((first) << 8 | (second))

enum {
    REPLY_EMPTY = 0,
    REPLY_UNKNOWN = 1,
};

struct line message;

static const uint16_t *const failure_causes[] = {
    [FAILURE_TIME_OUT] = PACKED(" TIME-OUT"),
    [FAILURE_LOST_DATA] = PACKED(" LOST DATA"),
    [FAILURE_ALARM] = PACKED(" ALARM"),
    [FAILURE_PARITY] = PACKED(" PARITY"),
    [FAILURE_CHECKSUM] = PACKED(" CHECKSUM"),
    [FAILURE_NO_PUNCH] = PACKED(" NOT A CARD CHARACTER"),
    [FAILURE_END_OF_MEDIUM] = PACKED(" END OF MEDIUM"),
    [FAILURE_READ_ONLY] = PACKED(" READ ONLY"),
    [FAILURE_NOT_READY] = PACKED(" NOT READY"),
};

void use_line(struct transfer *transfer, struct line *line)
{
    transfer->ascii = true;
    transfer->buffer = line->text;
    transfer->end = line->text + LINE_WORDS;
    if (transfer->operation == OPERATION_WRITE) {
        if (line->length == 0) {
            line_add_character(line, ' ');
        }
        transfer->end = line->text + ((line->length + 1) >> 1);
    }
}

void measure_line(struct line *line, const struct transfer *transfer)
{
    line->length = (int16_t)(2 * (transfer->next - transfer->buffer));
    while (line->length > 0 && line_character(line, (int16_t)(line->length - 1)) <= ' ') {
        line->length--;
    }
}

/* Frees the console. Returns the read that had to make way, if there was one. */
static struct transfer *break_in(void)
{
    while (busy_with[KIND_CONSOLE] != NULL) {
        if (LOW_CORE(CORE_CONSOLE_WAIT) != CONSOLE_BUSY) {
            struct transfer *held = busy_with[KIND_CONSOLE];
            console_abandon();
            return held;
        }
        await_event();
    }
    return NULL;
}

/* Writes the message or reads a line into it. A manual interrupt cuts ACTION short, to no text. */
static void converse(enum operation operation, enum console_wait wait)
{
    static struct transfer talk;
    struct transfer *held = break_in();
    describe_transfer(&talk, UNIT_CONSOLE, operation);
    use_line(&talk, &message);
    talk.wait = wait;
    start_transfer(&talk);
    while (busy_with[KIND_CONSOLE] != NULL) {
        if (manual_interrupt && wait == CONSOLE_ACTION) {
            console_abandon();
            talk.next = talk.buffer;
        } else {
            await_event();
        }
    }
    measure_line(&message, &talk);
    if (held != NULL) {
        start_transfer(held);
    }
}

void show_message(void)
{
    converse(OPERATION_WRITE, CONSOLE_BUSY);
}

void tell_operator(const uint16_t *text)
{
    line_begin(&message, text);
    show_message();
}

void begin_unit_message(int16_t unit)
{
    line_begin(&message, PACKED("L,"));
    line_add_number(&message, unit, 2);
    line_add_character(&message, ' ');
}

/* Replies have at most two characters, which come back packed. */
static int16_t ask(const uint16_t *prompt, enum console_wait wait)
{
    tell_operator(prompt);
    converse(OPERATION_READ, wait);
    int16_t reply = REPLY_EMPTY;
    for (int16_t index = 0; index < message.length; index++) {
        const int16_t character = line_character(&message, index);
        if (character > ' ') {
            if (reply > 0xFF) {
                return REPLY_UNKNOWN;
            }
            reply = (int16_t)REPLY(reply, character);
        }
    }
    return reply;
}

void attend_manual_interrupt(void)
{
    if (!manual_interrupt) {
        return;
    }
    const struct transfer *typing = busy_with[KIND_CONSOLE];
    if (LOW_CORE(CORE_CONSOLE_WAIT) != CONSOLE_BUSY &&
        (typing->low_half || typing->next != typing->buffer)) {
        tell_operator(PACKED("")); /* ends the half-typed line, which is to be typed again */
    }
    for (;;) {
        const int16_t reply = ask(PACKED("MI"), CONSOLE_INTERRUPTED);
        if (reply == REPLY('*', 'Z')) {
            job.stopped = true;
        } else if (reply == '?') {
            job.progress = true;
        } else if (reply != REPLY_EMPTY) {
            tell_operator(PACKED("*Z ENDS THE JOB, ? ASKS FOR PROGRESS, AN EMPTY LINE GOES ON"));
            continue;
        }
        manual_interrupt = false;
        return;
    }
}

bool ask_for_action(const struct transfer *failed)
{
    begin_unit_message(failed->unit);
    line_add(&message, PACKED("FAILED "));
    line_add_number(&message, (int16_t)failed->failure, 2);
    line_add(&message, failure_causes[failed->failure]);
    show_message();
    while (!job.stopped) {
        const int16_t reply = ask(PACKED("ACTION"), CONSOLE_ACTION);
        if (reply == REPLY('R', 'P')) {
            return true;
        }
        if (reply == REPLY('C', 'U')) {
            break;
        }
        if (reply == REPLY('D', 'U')) {
            job.stopped = true;
        } else if (manual_interrupt) {
            attend_manual_interrupt();
        } else {
            tell_operator(PACKED("RP REPEATS, CU RETURNS THE ERROR, DU ENDS THE JOB"));
        }
    }
    return false;
}
