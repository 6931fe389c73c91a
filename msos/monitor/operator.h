/* The monitor's dealings with the operator. They break in on a program's console read. */
#ifndef MSOS_MONITOR_OPERATOR_H
#define MSOS_MONITOR_OPERATOR_H

#include "drivers/transfer.h"
#include "msos/monitor/line.h"

/* The line that the monitor's own messages are put together in. */
extern struct line message;

void show_message(void);
void tell_operator(const uint16_t *text);

/* Starts the message with `L,nn `, as all that concern a unit start. */
void begin_unit_message(int16_t unit);

/* Holds the MI dialogue, if Control-G has been struck. */
void attend_manual_interrupt(void);

/* Puts a failed transfer to the operator. True for RP. DU stops the job. */
bool ask_for_action(const struct transfer *failed);

/* Points a transfer at a line: at its text to write it, or at all of its room to read one. */
void use_line(struct transfer *transfer, struct line *line);

/* After a read into a line. Trailing blanks do not count. */
void measure_line(struct line *line, const struct transfer *transfer);

#endif
