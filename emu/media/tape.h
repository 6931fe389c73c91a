/* A reel of tape in SIMH's .tap format, streamed from and to its file through a small window. */
#ifndef EMU_MEDIA_TAPE_H
#define EMU_MEDIA_TAPE_H

#include "common/error.h"

#include <inttypes.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

enum {
    TAPE_LONGEST_RECORD = 0xFFFFFF,
};

struct tape;

enum tape_item {
    TAPE_RECORD,
    TAPE_BAD_RECORD,
    TAPE_MARK,
    TAPE_END,    /* of the recording; going backward, load point */
    TAPE_FAILED, /* the host file did, and the error says how */
};

/* The bytes last until the tape is next used. */
struct tape_record {
    const uint8_t *bytes;
    size_t length;
};

/*
 * Takes over an open file, and checks all of it. Returns NULL, with the file closed and unchanged,
 * if it is not a whole tape.
 */
struct tape *tape_from_descriptor(int descriptor, const char *name, struct error *error);

/* Opens a tape only to read it. */
struct tape *tape_open(const char *path, struct error *error);

/* A blank tape. Once it outgrows the window it lives in a nameless file in TMPDIR. */
struct tape *tape_new_scratch(const char *name);

/* Does not flush. Takes NULL. */
void tape_free(struct tape *tape);

enum tape_item tape_read(struct tape *tape, struct tape_record *record, struct error *error);
enum tape_item tape_backspace(struct tape *tape, struct error *error);
void tape_rewind(struct tape *tape);

/* Writing drops all that followed. A record has at least one byte. */
bool tape_write(struct tape *tape, const void *bytes, size_t length, struct error *error);
bool tape_write_bad(struct tape *tape, const void *bytes, size_t length, struct error *error);
bool tape_write_mark(struct tape *tape, struct error *error);

/* After a failure the file ends with the last whole record that reached it. */
bool tape_flush(struct tape *tape, struct error *error);

/* Flushes, and waits for the host's disk. */
bool tape_sync(struct tape *tape, struct error *error);

uint64_t tape_offset(const struct tape *tape); /* bytes of the file before the head */
uint64_t tape_length(const struct tape *tape);
uint64_t tape_items_passed(const struct tape *tape); /* records and marks before the head */

/* How many bytes at the end of the file are the remains of an older recording, and are ignored. */
uint64_t tape_remains(const struct tape *tape);
#define TAPE_REMAINS_NOTICE                                                                        \
    "%" PRIu64 " bytes after the last file mark are not whole records, and are ignored"

/* For a tape that is written straight through. A length of 0 writes a file mark. */
void tape_put(FILE *stream, const void *bytes, size_t length);

#endif
