#include "common/buffer.h"

#include "common/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Lengthens the buffer and returns where the new bytes go. */
static uint8_t *extend(struct buffer *buffer, size_t extra)
{
    const size_t start = buffer->length;
    buffer->length += extra;
    buffer->bytes = grow_array(buffer->bytes, &buffer->capacity, buffer->length + 1, 1);
    buffer->bytes[buffer->length] = 0;
    return buffer->bytes + start;
}

void buffer_append(struct buffer *buffer, const void *bytes, size_t length)
{
    if (length > 0) {
        memcpy(extend(buffer, length), bytes, length);
    }
}

void buffer_append_byte(struct buffer *buffer, uint8_t byte)
{
    *extend(buffer, 1) = byte;
}

void buffer_vprintf(struct buffer *buffer, const char *format, va_list arguments)
{
    va_list measuring;
    va_copy(measuring, arguments);
    const int length = vsnprintf(NULL, 0, format, measuring);
    va_end(measuring);
    if (length > 0) {
        vsnprintf((char *)extend(buffer, (size_t)length), (size_t)length + 1, format, arguments);
    }
}

void buffer_printf(struct buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(buffer, format, arguments);
    va_end(arguments);
}

void buffer_truncate(struct buffer *buffer, size_t length)
{
    if (length < buffer->length) {
        buffer->length = length;
        buffer->bytes[length] = 0;
    }
}

const char *buffer_text(const struct buffer *buffer)
{
    return buffer->bytes != NULL ? (const char *)buffer->bytes : "";
}

void buffer_free(struct buffer *buffer)
{
    free(buffer->bytes);
    *buffer = (struct buffer){0};
}
