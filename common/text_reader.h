/*
 * Lines of text, however they were saved. A byte-order mark is dropped, UTF-16 and UTF-32 become
 * UTF-8, and a line ends at LF, CRLF, CR or the end of the file. All other bytes pass through.
 * It streams, and never waits on a pipe for more than the line that it returns.
 */
#ifndef COMMON_TEXT_READER_H
#define COMMON_TEXT_READER_H

#include "common/buffer.h"
#include "common/error.h"

#include <stddef.h>
#include <stdint.h>

enum text_result {
    TEXT_LINE,
    TEXT_END,
    TEXT_TOO_LONG, /* the error is set, as it is for TEXT_FAILED */
    TEXT_FAILED,
};

/* The bytes last until the next call. No NUL follows them, and they may hold one. */
enum {
    DOS_END_OF_FILE = 0x1A,
};

struct text_line {
    const uint8_t *bytes;
    size_t length;
};

struct text_reader {
    const char *name;     /* for messages; borrowed */
    size_t longest_line;  /* in bytes; starts at a megabyte, and the caller may change it */
    uint64_t line_number; /* of the line last returned, from 1 */

    int descriptor; /* -1 when the text is in memory */
    bool owns_descriptor;
    bool ended;
    bool after_return;
    bool big_endian;
    size_t unit_bytes; /* 1, 2 or 4; 0 until the start has been seen */
    uint8_t *chunk;
    const uint8_t *next;
    const uint8_t *end;
    struct buffer line;
};

/* The path "-" is standard input. */
bool text_reader_open(struct text_reader *reader, const char *path, struct error *error);

/* These borrow their source, which is read from where it stands. */
void text_reader_from_descriptor(struct text_reader *reader, const char *name, int descriptor);
void text_reader_from_memory(struct text_reader *reader, const char *name, const void *bytes,
                             size_t length);

enum text_result text_reader_next(struct text_reader *reader, struct text_line *line,
                                  struct error *error);
void text_reader_close(struct text_reader *reader);

/* The code of the character that the bytes start with, if UTF-8 gives it several bytes; else 0. */
uint32_t multi_byte_character(const uint8_t *bytes, size_t length);

/*
 * Files that were joined with cat have a byte-order mark at each joint, and may have a line with
 * just DOS's end-of-file character. This drops the mark, and returns false for such a line.
 */
bool drop_joint(struct text_line *line);

#endif
