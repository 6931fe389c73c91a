/* The lines of the traces. Each is appended without a newline. */
#ifndef EMU_OPERATOR_DEBUG_TRACE_H
#define EMU_OPERATOR_DEBUG_TRACE_H

#include "emu/operator/debug/symbols.h"

/* Nothing for a jump to itself. */
void trace_instruction(const struct machine *machine, const struct symbols *symbols,
                       struct buffer *text);
void trace_io(const struct machine *machine, const struct io *io, enum io_answer answer,
              struct buffer *text);

/* The line ends where the interrupted place should follow. */
void trace_interrupt(const struct machine *machine, unsigned line, struct buffer *text);

/* Whether P is at RTJ- ($F4), which the other two need. */
bool is_at_request(const struct machine *machine);
void trace_request(const struct machine *machine, struct buffer *text);
uint16_t address_after_request(const struct machine *machine);

#endif
