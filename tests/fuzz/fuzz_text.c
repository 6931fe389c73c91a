/* Reads each input as lines, as a deck, as records for a tape, as keys and as a collating file. */
#include "tests/fuzz/fuzzing.h"

#include "common/memory.h"
#include "emu/media/deck.h"
#include "tools/cyber18/records.h"
#include "tools/sortjob/keys.h"
#include "tools/sortjob/sequence.h"

#include <string.h>

static void try_as_lines(const uint8_t *data, size_t size)
{
    struct text_reader memory;
    struct text_reader file;
    struct text_line one;
    struct text_line other;
    struct error error;
    text_reader_from_memory(&memory, "text", data, size);
    const bool opened = text_reader_open(&file, "text", &error);
    assert(opened);
    for (enum text_result result = TEXT_LINE; result == TEXT_LINE;) {
        result = text_reader_next(&memory, &one, &error);
        const enum text_result from_file = text_reader_next(&file, &other, &error);
        assert(from_file == result);
        assert(result != TEXT_LINE ||
               (one.length == other.length &&
                (one.length == 0 || memcmp(one.bytes, other.bytes, one.length) == 0)));
    }
    text_reader_close(&memory);
    text_reader_close(&file);
}

static void check_reads_back(const struct card *card)
{
    struct buffer text = {0};
    struct deck deck = {0};
    struct card again;
    struct error error;
    card_to_text(card, &text);
    const bool read = deck_from_text(&deck, "punched", text.bytes, text.length, &error) &&
                      deck_take(&deck, &again);
    assert(read && deck.count == 1 && memcmp(card, &again, sizeof again) == 0);
    deck_free(&deck);
    buffer_free(&text);
}

static void try_as_deck(void)
{
    struct deck deck = {0};
    struct card card;
    struct error error;
    deck_load(&deck, "text", &error);
    while (deck_take(&deck, &card)) {
        check_reads_back(&card);
    }
    deck_free(&deck);
}

static bool check_block(void *context, const uint8_t *bytes, size_t length, struct error *error)
{
    static char text[1 << 12];
    (void)error;
    assert(length > 0);
    FILE *stream = fmemopen(text, sizeof text, "w");
    block_to_stream(bytes, length, context, stream);
    fclose(stream);
    return true;
}

static void try_as_records(void)
{
    struct record_layout layouts[] = {
        {.varying = true}, {.record_bytes = 81, .blocking = 3}, {.binary = true, .blocking = 2}};
    for (size_t i = 0; i < COUNT_OF(layouts); i++) {
        struct error error;
        blocks_from_file("text", &layouts[i], &(struct block_sink){check_block, &layouts[i], 256},
                         &error);
    }
}

static void try_as_keys(const uint8_t *data, size_t size)
{
    static struct key_list list;
    struct buffer text = {0};
    struct error error;
    buffer_append(&text, data, size);
    list.count = 0;
    const bool parsed = keys_parse(buffer_text(&text), &list, &error);
    for (size_t i = 0; parsed && i < list.count; i++) {
        assert(list.keys[i].column > 0 && list.keys[i].length > 0);
        key_write(&list.keys[i], "OWN", &text);
    }
    buffer_free(&text);
}

static void try_as_collating_file(void)
{
    struct sort_sequence sequence;
    struct buffer entries = {0};
    struct error error;
    if (sequence_read("text", &sequence, &error)) {
        sequence_write_entries(&sequence, &entries);
    }
    buffer_free(&entries);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fence_put("text", data, size);
    try_as_lines(data, size);
    try_as_deck();
    try_as_records();
    try_as_keys(data, size);
    try_as_collating_file();
    return 0;
}
