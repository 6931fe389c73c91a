/* Big-endian numbers and counted strings, for the files that the toolchain writes. */
#ifndef COMMON_BYTE_STREAM_H
#define COMMON_BYTE_STREAM_H

#include "common/buffer.h"

/* Reading past the end, or a value out of range, gives 0 and sets `damaged`. */
struct byte_reader {
    const uint8_t *next;
    size_t left;
    bool damaged;
};

uint64_t take_number(struct byte_reader *reader, size_t bytes);
uint32_t take_below(struct byte_reader *reader, size_t bytes, size_t bound);

/* Printable ASCII, to be freed by the caller. */
char *take_string(struct byte_reader *reader);

void put_number(struct buffer *buffer, uint64_t value, size_t bytes);

/* NULL is written as an empty string, and what is not printable ASCII as question marks. */
void put_string(struct buffer *buffer, const char *text);

#endif
