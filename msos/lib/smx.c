/* The program's side of <smx_link.h>. */
#include <cdc1700.h>
#include <msos.h>
#include <smx_link.h>
#include <stddef.h>

/* In smx_switch.s: where the other side goes on, and the change of turns. */
extern uintptr_t smx_resume;
void smx_switch(struct smx_link *link);

static struct smx_link link = {.event = SMX_EVENT_ENDED, .failed = true};
static const struct smx_exits *exits;
static bool putting;      /* the end of the input has come, and own code has had its say there */
static bool record_waits; /* for smx_get: a merge, a copy or a restart writes before that */

static int16_t wanted_events(void)
{
    return (exits->input ? SMX_EVENT_INPUT : 0) | (exits->output ? SMX_EVENT_OUTPUT : 0) |
           (exits->end_of_input ? SMX_EVENT_END_OF_INPUT : 0) |
           (exits->end_of_output ? SMX_EVENT_END_OF_OUTPUT : 0) |
           (exits->equal ? SMX_EVENT_EQUAL : 0) | (exits->compare ? SMX_EVENT_COMPARE : 0);
}

static bool refuse(const uint16_t *message, uint16_t words)
{
    unit_write(STANDARD_LIST | UNIT_ASCII, message, words);
    return false;
}

static bool load(const struct smx_call *call, int16_t more_events)
{
    exits = &call->exits;
    putting = false;
    record_waits = false;
    link = (struct smx_link){
        .version = SMX_LINK_VERSION,
        .yield = smx_switch,
        .free_core = call->free_core ? call->free_core : program_end,
        .statements = call->statements,
        .list_unit = call->list_unit,
        .wanted = wanted_events() | more_events,
        .event = SMX_EVENT_ENDED,
        .failed = true,
    };
    uint16_t *origin = (uint16_t *)SMX_ORIGIN;
    if (core_end() <= origin) {
        return refuse(PACKED("SMX NEEDS THE 64K MACHINE "), 13);
    }
    if (link.free_core >= origin) {
        return refuse(PACKED("TOO LITTLE CORE "), 8);
    }
    if (!gtfile(PACKED("SMXMON"), origin, (uint16_t)(core_end() - origin))) {
        return refuse(PACKED("SMXMON CANNOT BE LOADED "), 12);
    }
    SMX_LINK_ADDRESS = &link;
    smx_resume = SMX_ORIGIN;
    link.event = 0;
    return true;
}

static bool has_ended(void)
{
    return link.event == SMX_EVENT_ENDED;
}

static int16_t answer_at_end(bool (*own_code)(struct smx_record *record))
{
    return own_code && own_code(&link.first) ? SMX_INSERT : SMX_STOP;
}

static int16_t answer_event(void)
{
    switch (link.event) {
    case SMX_EVENT_COMPARE:
        return exits->compare(&link.first, &link.second);
    case SMX_EVENT_INPUT:
        return (int16_t)exits->input(&link.first);
    case SMX_EVENT_OUTPUT:
        return (int16_t)exits->output(&link.first);
    case SMX_EVENT_EQUAL:
        return (int16_t)exits->equal(&link.first, &link.second);
    case SMX_EVENT_END_OF_INPUT:
        return putting ? SMX_STOP : answer_at_end(exits->end_of_input);
    case SMX_EVENT_END_OF_OUTPUT:
        return answer_at_end(exits->end_of_output);
    default:
        return SMX_KEEP;
    }
}

/* Lets SMX go on until one of the events comes and own code has nothing to insert. False if it
 * ends. */
static bool run_until(int16_t events)
{
    while (!has_ended()) {
        smx_switch(&link);
        link.answer = answer_event();
        if ((link.event & events) != 0 && link.answer != SMX_INSERT) {
            break;
        }
    }
    return !has_ended();
}

bool smx_run(const struct smx_call *call)
{
    return load(call, 0) && smx_end();
}

bool smx_begin(const struct smx_call *call)
{
    int16_t events = SMX_EVENT_END_OF_INPUT | SMX_EVENT_WRITTEN;
    if (!load(call, events) || !run_until(events)) {
        return !link.failed;
    }
    putting = link.event == SMX_EVENT_END_OF_INPUT;
    record_waits = !putting;
    return true;
}

bool smx_put(const uint16_t *data, int16_t bytes)
{
    if (!putting || link.event != SMX_EVENT_END_OF_INPUT) {
        return false;
    }
    link.first.data = (uint16_t *)data;
    link.first.bytes = bytes;
    link.answer = SMX_INSERT;
    return run_until(SMX_EVENT_END_OF_INPUT);
}

bool smx_get(struct smx_record *record)
{
    if (!record_waits && !run_until(SMX_EVENT_WRITTEN)) {
        return false;
    }
    record_waits = false;
    *record = link.first;
    return true;
}

bool smx_end(void)
{
    record_waits = false;
    link.wanted &= ~SMX_EVENT_WRITTEN;
    run_until(SMX_EVENT_ENDED);
    return !link.failed;
}

const struct smx_statistics *smx_statistics(void)
{
    return &link.statistics;
}
