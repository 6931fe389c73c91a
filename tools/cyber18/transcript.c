#include "tools/cyber18/transcript.h"

enum {
    ESCAPE = 0x1B,
};

void transcript_end_line(struct transcript *transcript)
{
    if (transcript->line_is_open) {
        putc('\n', transcript->stream);
    }
    transcript->line_is_open = false;
    transcript->after_return = false;
}

void transcript_put(struct transcript *transcript, uint8_t character)
{
    const bool places_cursor = transcript->after_escape && character == '1';
    transcript->after_escape = character == ESCAPE;
    if (places_cursor) {
        transcript->cursor_bytes = 2;
    } else if (transcript->cursor_bytes > 0) {
        transcript->cursor_bytes--;
    } else if (character == '\r') {
        transcript->after_return = true;
    } else if (character == '\n') {
        transcript->line_is_open = true;
        transcript_end_line(transcript);
    } else if ((character >= ' ' && character <= '~') || character == '\t' || character == '\b') {
        /* What the screen would overprint gets a line of its own. */
        if (transcript->after_return) {
            transcript_end_line(transcript);
        }
        putc(character, transcript->stream);
        transcript->line_is_open = true;
    }
}

bool transcript_flush(struct transcript *transcript, struct error *error)
{
    return (fflush(transcript->stream) == 0 && !ferror(transcript->stream)) ||
           error_from_errno(error, "standard output", "write");
}

static void write_console(void *transcript, const uint8_t *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        transcript_put(transcript, bytes[i]);
    }
}

static void write_lines(void *context, const uint8_t *bytes, size_t length)
{
    struct transcript *transcript = context;
    transcript_end_line(transcript);
    fwrite(bytes, 1, length, transcript->stream);
}

struct text_sink transcript_console_sink(struct transcript *transcript)
{
    return (struct text_sink){write_console, transcript};
}

struct text_sink transcript_line_sink(struct transcript *transcript)
{
    return (struct text_sink){write_lines, transcript};
}
