/* Characters in packed text: two a word, the high byte first. */
#ifndef MSOS_PACKED_H
#define MSOS_PACKED_H

#include <stdint.h>

static inline int16_t packed_get(const uint16_t *text, int16_t index)
{
    const uint16_t word = text[index >> 1];
    return (int16_t)((index & 1) != 0 ? word & 0xFF : word >> 8);
}

/* For writing from left to right: a character that starts a word is followed by `fill`. */
static inline void packed_append(uint16_t *text, int16_t index, int16_t character, int16_t fill)
{
    uint16_t *word = text + (index >> 1);
    if ((index & 1) != 0) {
        *word = (uint16_t)((*word & 0xFF00) | (uint16_t)character);
    } else {
        *word = (uint16_t)((uint16_t)character << 8 | (uint16_t)fill);
    }
}

#endif
