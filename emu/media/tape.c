/*
 * A record is its length, its bytes, a pad byte if the length is odd, and the length again. Lengths
 * and markers are 32 bits, low byte first, and their top four bits give a class.
 */
#include "emu/media/tape.h"

#include "common/memory.h"
#include "emu/media/host_file.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define MARKER_GAP UINT32_C(0xFFFFFFFE)
#define MARKER_HALF_GAP UINT32_C(0xFFFEFFFF)
#define MARKER_END UINT32_C(0xFFFFFFFF)
#define FLAG_BAD UINT32_C(0x80000000)

enum {
    MARKER_BYTES = 4,
    WINDOW_BYTES = 1 << 17,
    CLASS_GOOD = 0,
    CLASS_PRIVATE_MARKER = 7,
    CLASS_BAD = 8,
    CLASS_MARKER = 15,
};

struct tape {
    char *name;
    int descriptor; /* -1 while a scratch tape is all in the window */
    bool scratch;
    bool written;
    uint64_t offset;
    uint64_t items_passed;
    uint64_t length;      /* of the recording; the file may go on */
    uint64_t file_length; /* whatever is recorded past this is only in the window */
    uint64_t remains;

    uint8_t *window;
    size_t window_capacity;
    uint64_t window_start;
    size_t window_length;
};

/* What a marker or a length starts or ends. */
struct span {
    enum {
        SPAN_ITEM,
        SPAN_SKIPPED,
        SPAN_INVALID
    } kind;
    enum tape_item item;
    uint32_t data_bytes;
    uint32_t bytes;
};

static void put_marker(uint8_t *bytes, uint32_t marker)
{
    for (int i = 0; i < MARKER_BYTES; i++) {
        bytes[i] = (uint8_t)(marker >> (8 * i));
    }
}

static uint32_t record_span(size_t length)
{
    return (uint32_t)(length + (length & 1)) + 2 * MARKER_BYTES;
}

static struct span span_of(uint32_t marker, bool backward)
{
    const uint32_t class = marker >> 28;
    const uint32_t length = marker & 0x0FFFFFFF;
    if (marker == 0) {
        return (struct span){SPAN_ITEM, TAPE_MARK, 0, MARKER_BYTES};
    }
    if (marker == MARKER_GAP || class == CLASS_PRIVATE_MARKER) {
        return (struct span){.kind = SPAN_SKIPPED, .bytes = MARKER_BYTES};
    }
    if (backward ? marker >> 16 == 0xFFFF : marker == MARKER_HALF_GAP) {
        return (struct span){.kind = SPAN_SKIPPED, .bytes = MARKER_BYTES / 2};
    }
    if (class == CLASS_MARKER || length > TAPE_LONGEST_RECORD) {
        return (struct span){.kind = SPAN_INVALID};
    }
    /* The other classes are records that describe the tape, and that no drive sees. */
    return (struct span){class == CLASS_GOOD || class == CLASS_BAD ? SPAN_ITEM : SPAN_SKIPPED,
                         class == CLASS_BAD ? TAPE_BAD_RECORD : TAPE_RECORD, length,
                         record_span(length)};
}

/* The first length goes in last. Until then the tape ends there, so a kill cannot tear a record. */
static bool append_whole(const struct tape *tape, const uint8_t *bytes, size_t length)
{
    const uint64_t at = tape->file_length;
    uint8_t end[MARKER_BYTES];
    put_marker(end, MARKER_END);
    if (tape->scratch || length == MARKER_BYTES) {
        return write_at(tape->descriptor, bytes, length, at);
    }
    return write_at(tape->descriptor, end, MARKER_BYTES, at) &&
           write_at(tape->descriptor, bytes + MARKER_BYTES, length - MARKER_BYTES,
                    at + MARKER_BYTES) &&
           write_at(tape->descriptor, bytes, MARKER_BYTES, at);
}

static bool empty_window(struct tape *tape, struct error *error)
{
    if (tape->length <= tape->file_length) {
        return true;
    }
    if (tape->descriptor < 0) {
        tape->descriptor = open_nameless_file(error);
    }
    if (tape->descriptor < 0) {
        return false;
    }
    const uint8_t *unwritten = tape->window + (tape->file_length - tape->window_start);
    tape->written = true;
    if (!append_whole(tape, unwritten, (size_t)(tape->length - tape->file_length))) {
        error_from_errno(error, tape->name, "write");
        if (ftruncate(tape->descriptor, (off_t)tape->file_length) != 0) {
            error_set(error, "%s, and its last record may be incomplete", error->text);
        }
        return false;
    }
    tape->file_length = tape->length;
    return true;
}

bool tape_flush(struct tape *tape, struct error *error)
{
    return tape->scratch || empty_window(tape, error);
}

bool tape_sync(struct tape *tape, struct error *error)
{
    return tape_flush(tape, error) &&
           (tape->scratch || !tape->written || host_file_sync(tape->descriptor, tape->name, error));
}

/* Brings bytes of the recording into the window. Returns where they are, or NULL. */
static const uint8_t *view(struct tape *tape, uint64_t offset, size_t length, struct error *error)
{
    if (offset < tape->window_start || offset + length > tape->window_start + tape->window_length) {
        if (!empty_window(tape, error)) {
            return NULL;
        }
        const uint64_t behind = offset < tape->window_start ? WINDOW_BYTES / 2 : 0;
        const uint64_t start = offset > behind ? offset - behind : 0;
        const uint64_t wanted =
            offset + length - start + (length < WINDOW_BYTES ? WINDOW_BYTES : 0);
        const size_t count =
            (size_t)(wanted < tape->length - start ? wanted : tape->length - start);
        tape->window = grow_array(tape->window, &tape->window_capacity, count, 1);
        tape->window_start = start;
        tape->window_length = 0;
        if (!read_at(tape->descriptor, tape->window, count, start)) {
            error_from_errno(error, tape->name, "read");
            return NULL;
        }
        tape->window_length = count;
    }
    return tape->window + (offset - tape->window_start);
}

static bool marker_at(struct tape *tape, uint64_t offset, uint32_t *marker, struct error *error)
{
    const uint8_t *bytes = view(tape, offset, MARKER_BYTES, error);
    *marker = bytes != NULL ? little_endian_32(bytes) : 0;
    return bytes != NULL;
}

static enum tape_item changed_under_us(const struct tape *tape, struct error *error)
{
    error_set(error, "%s: was changed by another program while in use", tape->name);
    return TAPE_FAILED;
}

enum tape_item tape_read(struct tape *tape, struct tape_record *record, struct error *error)
{
    *record = (struct tape_record){0};
    for (uint64_t at = tape->offset; at + MARKER_BYTES <= tape->length;) {
        uint32_t marker = 0;
        if (!marker_at(tape, at, &marker, error)) {
            return TAPE_FAILED;
        }
        const struct span span = span_of(marker, false);
        if (span.kind == SPAN_INVALID || span.bytes > tape->length - at) {
            return changed_under_us(tape, error);
        }
        if (span.kind == SPAN_ITEM) {
            const uint8_t *bytes = view(tape, at, span.bytes, error);
            if (bytes == NULL) {
                return TAPE_FAILED;
            }
            *record = (struct tape_record){bytes + MARKER_BYTES, span.data_bytes};
            tape->offset = at + span.bytes;
            tape->items_passed++;
            return span.item;
        }
        at += span.bytes;
    }
    return TAPE_END;
}

enum tape_item tape_backspace(struct tape *tape, struct error *error)
{
    while (tape->items_passed > 0) {
        uint32_t marker = 0;
        if (tape->offset < MARKER_BYTES) {
            return changed_under_us(tape, error);
        }
        if (!marker_at(tape, tape->offset - MARKER_BYTES, &marker, error)) {
            return TAPE_FAILED;
        }
        const struct span span = span_of(marker, true);
        if (span.kind == SPAN_INVALID || span.bytes > tape->offset) {
            return changed_under_us(tape, error);
        }
        tape->offset -= span.bytes;
        if (span.kind == SPAN_ITEM) {
            tape->items_passed--;
            return span.item;
        }
    }
    tape_rewind(tape);
    return TAPE_END;
}

void tape_rewind(struct tape *tape)
{
    tape->offset = 0;
    tape->items_passed = 0;
}

/* Ends the recording at the head, and returns where `length` more bytes go; or NULL. */
static uint8_t *extend(struct tape *tape, size_t length, struct error *error)
{
    if (tape->offset < tape->file_length) {
        if (ftruncate(tape->descriptor, (off_t)tape->offset) != 0) {
            error_from_errno(error, tape->name, "write");
            return NULL;
        }
        tape->file_length = tape->offset;
        tape->remains = 0;
    }
    tape->length = tape->offset;
    const uint64_t kept = tape->offset - tape->window_start;
    if (tape->offset < tape->window_start || kept > tape->window_length ||
        kept + length > WINDOW_BYTES) {
        if (!empty_window(tape, error)) {
            return NULL;
        }
        tape->window_start = tape->offset;
    }
    tape->offset += length;
    tape->length = tape->offset;
    tape->items_passed++;
    tape->window_length = (size_t)(tape->offset - tape->window_start);
    tape->window = grow_array(tape->window, &tape->window_capacity, tape->window_length, 1);
    return tape->window + tape->window_length - length;
}

bool tape_write(struct tape *tape, const void *bytes, size_t length, struct error *error)
{
    const size_t span = record_span(length);
    uint8_t *room = extend(tape, span, error);
    if (room == NULL) {
        return false;
    }
    put_marker(room, (uint32_t)length);
    memcpy(room + MARKER_BYTES, bytes, length);
    room[MARKER_BYTES + length] = 0;
    put_marker(room + span - MARKER_BYTES, (uint32_t)length);
    return true;
}

bool tape_write_bad(struct tape *tape, const void *bytes, size_t length, struct error *error)
{
    if (!tape_write(tape, bytes, length, error)) {
        return false;
    }
    uint8_t *end = tape->window + tape->window_length;
    put_marker(end - record_span(length), FLAG_BAD | (uint32_t)length);
    put_marker(end - MARKER_BYTES, FLAG_BAD | (uint32_t)length);
    return true;
}

bool tape_write_mark(struct tape *tape, struct error *error)
{
    uint8_t *room = extend(tape, MARKER_BYTES, error);
    if (room != NULL) {
        put_marker(room, 0);
    }
    return room != NULL;
}

void tape_put(FILE *stream, const void *bytes, size_t length)
{
    uint8_t marker[MARKER_BYTES];
    put_marker(marker, (uint32_t)length);
    fwrite(marker, 1, sizeof marker, stream);
    if (length > 0) {
        fwrite(bytes, 1, length, stream);
        fwrite("", 1, length & 1, stream);
        fwrite(marker, 1, sizeof marker, stream);
    }
}

/*
 * SIMH does not cut a file short when it writes, so the last file mark may be followed by the tail
 * of an older recording. That still ends as a tape does, which a truncated file does not.
 */
static bool older_recording_follows(struct tape *tape, uint64_t from)
{
    struct error ignored;
    for (uint64_t end = tape->length; end >= from + MARKER_BYTES; end -= MARKER_BYTES) {
        uint32_t last = 0;
        uint32_t first = 0;
        if (end % 2 != 0 || !marker_at(tape, end - MARKER_BYTES, &last, &ignored)) {
            return false;
        }
        if (last == 0 || last == MARKER_END) {
            continue;
        }
        const struct span span = span_of(last, true);
        return span.kind == SPAN_ITEM && span.bytes <= end && end > from + MARKER_BYTES &&
               (end - span.bytes < from ||
                (marker_at(tape, end - span.bytes, &first, &ignored) && first == last));
    }
    /* Only file marks were found, and perhaps half of one. */
    uint32_t last = 1;
    return marker_at(tape, tape->length - MARKER_BYTES, &last, &ignored) && last == 0;
}

static bool refuse_damage(struct tape *tape, uint64_t at, uint64_t records, bool cut_short,
                          struct error *error)
{
    const enum file_kind kind = host_file_kind(tape->descriptor);
    if (kind != FILE_TAPE && (kind != FILE_BINARY || (records == 0 && !cut_short))) {
        return host_file_refuse(tape->name, kind, "a tape", error);
    }
    if (records == 0) {
        return error_set(
            error,
            "%s: is truncated in its first record, or is not a tape; to put other data "
            "on one: cyber18 tape create --binary NEW.tap %s",
            tape->name, tape->name);
    }
    return error_set(error,
                     "%s: the tape is %s in record %" PRIu64 ", at byte %" PRIu64
                     "; keep what comes before it with: head -c %" PRIu64 " %s > NEW.tap",
                     tape->name, cut_short ? "truncated" : "damaged", records + 1, at, at,
                     tape->name);
}

/* Walks the whole file, and finds where the recording ends. */
static bool check(struct tape *tape, struct error *error)
{
    uint64_t records = 0;
    uint64_t at = 0;
    bool after_mark = false;
    while (at < tape->length) {
        const uint64_t left = tape->length - at;
        uint32_t marker = 0;
        if (left >= MARKER_BYTES && !marker_at(tape, at, &marker, error)) {
            return false;
        }
        if (marker == MARKER_END) {
            break;
        }
        const struct span span = span_of(marker, false);
        uint32_t closing = marker;
        if (span.bytes > MARKER_BYTES && span.bytes <= left &&
            !marker_at(tape, at + span.bytes - MARKER_BYTES, &closing, error)) {
            return false;
        }
        if (span.kind == SPAN_INVALID || span.bytes > left || closing != marker) {
            if (!after_mark || records == 0 || !older_recording_follows(tape, at)) {
                return refuse_damage(tape, at, records, span.bytes > left, error);
            }
            tape->remains = left;
            break;
        }
        after_mark = marker == 0;
        records += span.kind == SPAN_ITEM && marker != 0;
        at += span.bytes;
    }
    /* A blank platter would pass for a million file marks, and one word of text for a marker. */
    const enum file_kind kind = records == 0 ? host_file_kind(tape->descriptor) : FILE_TAPE;
    if (kind == FILE_PLATTER || (kind == FILE_TEXT && at > 0 && tape->window[0] < 0x80)) {
        return host_file_refuse(tape->name, kind, "a tape", error);
    }
    tape->length = at;
    return true;
}

struct tape *tape_new_scratch(const char *name)
{
    struct tape *tape = allocate_zeroed(1, sizeof *tape);
    *tape = (struct tape){.name = copy_string(name), .descriptor = -1, .scratch = true};
    return tape;
}

struct tape *tape_from_descriptor(int descriptor, const char *name, struct error *error)
{
    struct tape *tape = tape_new_scratch(name);
    tape->descriptor = descriptor;
    tape->scratch = false;
    struct stat status;
    if (fstat(descriptor, &status) == 0) {
        tape->length = tape->file_length = (uint64_t)status.st_size;
        if (check(tape, error)) {
            return tape;
        }
    } else {
        error_from_errno(error, name, "read");
    }
    tape_free(tape);
    return NULL;
}

struct tape *tape_open(const char *path, struct error *error)
{
    const int descriptor = host_file_open(path, USE_LOOK, error);
    return descriptor >= 0 ? tape_from_descriptor(descriptor, path, error) : NULL;
}

void tape_free(struct tape *tape)
{
    if (tape == NULL) {
        return;
    }
    if (tape->descriptor >= 0) {
        close(tape->descriptor);
    }
    free(tape->window);
    free(tape->name);
    free(tape);
}

uint64_t tape_offset(const struct tape *tape)
{
    return tape->offset;
}

uint64_t tape_length(const struct tape *tape)
{
    return tape->length;
}

uint64_t tape_items_passed(const struct tape *tape)
{
    return tape->items_passed;
}

uint64_t tape_remains(const struct tape *tape)
{
    return tape->remains;
}
