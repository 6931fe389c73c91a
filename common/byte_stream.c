#include "common/byte_stream.h"

#include "common/memory.h"

#include <string.h>

enum {
    STRING_LENGTH_BYTES = 4,
};

static bool is_printable(uint8_t byte)
{
    return byte >= ' ' && byte <= '~';
}

uint64_t take_number(struct byte_reader *reader, size_t bytes)
{
    if (reader->left < bytes) {
        reader->damaged = true;
        return 0;
    }
    uint64_t value = 0;
    for (size_t i = 0; i < bytes; i++) {
        value = value << 8 | *reader->next++;
    }
    reader->left -= bytes;
    return value;
}

uint32_t take_below(struct byte_reader *reader, size_t bytes, size_t bound)
{
    const uint64_t value = take_number(reader, bytes);
    if (value >= bound) {
        reader->damaged = true;
        return 0;
    }
    return (uint32_t)value;
}

char *take_string(struct byte_reader *reader)
{
    const size_t length = take_below(reader, STRING_LENGTH_BYTES, reader->left);
    char *text = allocate_zeroed(length + 1, 1);
    for (size_t i = 0; i < length; i++) {
        const uint8_t byte = (uint8_t)take_number(reader, 1);
        reader->damaged |= !is_printable(byte);
        text[i] = (char)byte;
    }
    return text;
}

void put_number(struct buffer *buffer, uint64_t value, size_t bytes)
{
    while (bytes-- > 0) {
        buffer_append_byte(buffer, (uint8_t)(value >> 8 * bytes));
    }
}

void put_string(struct buffer *buffer, const char *text)
{
    const size_t length = text != NULL ? strlen(text) : 0;
    put_number(buffer, length, STRING_LENGTH_BYTES);
    for (size_t i = 0; i < length; i++) {
        buffer_append_byte(buffer, is_printable((uint8_t)text[i]) ? (uint8_t)text[i] : '?');
    }
}
