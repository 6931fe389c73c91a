/* The console and the printer as plain lines on a stream, with no control codes of the guest's. */
#ifndef TOOLS_CYBER18_TRANSCRIPT_H
#define TOOLS_CYBER18_TRANSCRIPT_H

#include "emu/operator/session.h"

#include <stdio.h>

struct transcript {
    FILE *stream;
    bool line_is_open;
    bool after_return;
    bool after_escape;
    int cursor_bytes; /* still to come in an ESC 1 sequence */
};

void transcript_put(struct transcript *transcript, uint8_t character);
void transcript_end_line(struct transcript *transcript);
bool transcript_flush(struct transcript *transcript, struct error *error);

struct text_sink transcript_console_sink(struct transcript *transcript);
struct text_sink transcript_line_sink(struct transcript *transcript);

#endif
