#include "smx/records/own_code.h"

#include "smc/smcmon/messages.h"
#include "smx/job.h"
#include "smx/records/bytes.h"
#include "smx/smxmon/caller.h"

static _Noreturn void own_code_error(const uint16_t *what, int16_t value)
{
    add_text(PACKED("OWN CODE ERROR, "));
    add_text(what);
    add_text(value < 0 ? PACKED(" = -") : PACKED(" = "));
    add_decimal(value < 0 ? -value : value);
    bomb(PACKED(""));
}

void settle(struct smx_record *record, uint16_t *place, int16_t size)
{
    if (record->bytes < 0 || record->bytes > size) {
        own_code_error(PACKED("BYTES"), record->bytes);
    }
    if (record->data != place) {
        copy_bytes(place, 0, record->data, 0, record->bytes);
        record->data = place;
    }
    if (!has_lengths() && record->bytes != size) {
        uint16_t filler = job.options.pad == NO_PAD ? ' ' : (uint16_t)job.options.pad;
        fill_bytes(place, record->bytes, filler, size - record->bytes);
        record->bytes = size;
    }
}

static enum smx_action ask(enum smx_event event, enum smx_action last_allowed)
{
    int16_t answer = tell_caller(event);
    if (answer < SMX_KEEP || answer > (int16_t)last_allowed) {
        own_code_error(PACKED("ACTION"), answer);
    }
    return (enum smx_action)answer;
}

enum smx_action offer(enum smx_event event, struct smx_record *record, int16_t size)
{
    caller->first = *record;
    enum smx_action action = ask(event, SMX_STOP);
    if (action == SMX_KEEP || action == SMX_INSERT) {
        record->data = caller->first.data;
        record->bytes = caller->first.bytes;
        settle(record, job.scratch, size);
    }
    return action;
}

bool take_insertion(enum smx_event event, struct smx_record *record, int16_t size)
{
    if (!caller_wants((int16_t)event)) {
        return false;
    }
    record->data = job.scratch;
    record->bytes = size;
    record->file = 0;
    return offer(event, record, size) == SMX_INSERT;
}

bool offer_equals(struct smx_record *first, struct smx_record *second)
{
    caller->first = *first;
    caller->second = *second;
    enum smx_action action = ask(SMX_EVENT_EQUAL, SMX_DROP);
    settle(&caller->first, first->data, job.payload_bytes);
    settle(&caller->second, second->data, job.payload_bytes);
    *first = caller->first;
    *second = caller->second;
    return action == SMX_KEEP;
}
