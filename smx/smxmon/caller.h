/* SMX's side of <smx_link.h>. */
#ifndef SMX_SMXMON_CALLER_H
#define SMX_SMXMON_CALLER_H

#include <msos.h>
#include <smx_link.h>
#include <stdbool.h>
#include <stdint.h>

extern struct smx_link *caller;
extern int16_t statement_unit;
extern int16_t list_unit;

void meet_caller(void);
_Noreturn void leave_caller(bool failed);

static inline bool caller_wants(int16_t events)
{
    return (caller->wanted & events) != 0;
}

/* Gives the caller its turn, with caller->first and ->second as they are. Returns its answer. */
int16_t tell_caller(enum smx_event event);

/* As unit_read, but statement_unit may stand for the caller's own text. */
enum io_result read_unit_or_caller(int16_t unit, uint16_t *buffer, uint16_t *words);

#endif
