#include "msos/monitor/line.h"

#include <packed.h>

void line_add_character(struct line *line, int16_t character)
{
    if (line->length < LINE_CHARACTERS) {
        packed_append(line->text, line->length++, character, ' ');
    }
}

void line_add(struct line *line, const uint16_t *text)
{
    for (int16_t index = 0;; index++) {
        const int16_t character = packed_get(text, index);
        if (character == 0) {
            return;
        }
        line_add_character(line, character);
    }
}

void line_begin(struct line *line, const uint16_t *text)
{
    line->length = 0;
    line_add(line, text);
}

void line_add_number(struct line *line, int16_t number, int16_t digits)
{
    int16_t place = 1;
    while (--digits > 0 || number / place >= 10) {
        place *= 10;
    }
    for (; place != 0; place /= 10) {
        line_add_character(line, (int16_t)('0' + number / place % 10));
    }
}

void line_add_address(struct line *line, uint16_t address)
{
    line_add_character(line, '$');
    for (int16_t place = 0; place < 4; place++) {
        const int16_t digit = (int16_t)(address >> 12);
        line_add_character(line, (int16_t)(digit < 10 ? '0' + digit : 'A' - 10 + digit));
        address = (uint16_t)(address << 4);
    }
}

int16_t line_character(const struct line *line, int16_t index)
{
    if (index >= line->length) {
        return 0;
    }
    const int16_t character = packed_get(line->text, index);
    return character >= 'a' && character <= 'z' ? (int16_t)(character - ('a' - 'A')) : character;
}
