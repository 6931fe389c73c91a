/* A line of text that MSOS is putting together, or taking apart. */
#ifndef MSOS_MONITOR_LINE_H
#define MSOS_MONITOR_LINE_H

#include <stdint.h>

enum {
    LINE_WORDS = 41, /* a card and one word more, by which a longer line shows */
    LINE_CHARACTERS = 2 * LINE_WORDS,
};

struct line {
    uint16_t text[LINE_WORDS];
    int16_t length; /* in characters */
};

/* Text is packed, and ends at a zero byte. What does not fit is dropped. */
void line_begin(struct line *line, const uint16_t *text);
void line_add(struct line *line, const uint16_t *text);
void line_add_character(struct line *line, int16_t character);

/* With leading zeros, where it has fewer than `digits`. */
void line_add_number(struct line *line, int16_t number, int16_t digits);

/* A dollar sign and four hexadecimal digits. */
void line_add_address(struct line *line, uint16_t address);

/* In upper case, and 0 past the end. */
int16_t line_character(const struct line *line, int16_t index);

#endif
