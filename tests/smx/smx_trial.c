#include "tests/smx/smx_trial.h"

#include "emu/media/tape.h"
#include "tests/smx/smx_jobs.h"

#include <stdlib.h>
#include <string.h>

enum {
    RECORDS = 360,
    ID_BYTES = 2,
    LONGEST_RECORD = 128,
    SEQUENCE_WORDS = 270,
    OUTPUT_UNIT = 18,
};

struct record {
    const struct trial *trial;
    uint8_t bytes[LONGEST_RECORD];
    size_t length;
    struct test_value values[TRIAL_KEYS];
    size_t position; /* in the whole input */
    uint32_t number;
    bool seen;
};

struct input_file {
    struct record *records;
    size_t count;
    size_t skipcnt;
    size_t docnt;
    uint32_t origin;
};

struct run {
    struct trial *trial;
    size_t record_bytes;
    size_t reclth;
    size_t output_bytes; /* of the longest record or tag */
    struct input_file files[TRIAL_FILES];
    struct record *expected;
    size_t expected_count;
    size_t read_count;
};

unsigned trial_rounds(void)
{
    const char *rounds = getenv("SMX_ROUNDS");
    return rounds ? (unsigned)strtoul(rounds, NULL, 10) : 1;
}

static size_t end_of_keys(const struct trial *trial)
{
    if (trial->key_count == 0) {
        return ID_BYTES;
    }
    const struct test_key *last = &trial->keys[trial->key_count - 1];
    return last->start + last->bytes;
}

struct test_key *add_trial_key(struct trial *trial, const char *type)
{
    size_t start = end_of_keys(trial) + random_below(&trial->random, 3);
    trial->keys[trial->key_count] = draw_key(&trial->random, type, start);
    return &trial->keys[trial->key_count++];
}

static bool has_lengths(const struct trial *trial)
{
    return trial->form >= TRIAL_VARYING;
}

static bool writes_tags(const struct trial *trial)
{
    return trial->output_keys || trial->output_numbers;
}

static int rank_at(const struct record *record, const struct test_key *key, size_t place)
{
    if (place < record->length) {
        return key->rank[record->bytes[place]];
    }
    return record->trial->blank_padded ? key->rank[' '] : -1;
}

static int compare_keys(const struct record *a, const struct record *b)
{
    for (size_t k = 0; k < a->trial->key_count; k++) {
        const struct test_key *key = &a->trial->keys[k];
        int order = compare_values(&a->values[k], &b->values[k]);
        for (size_t i = key->start; key->is_text && order == 0 && i < key->start + key->bytes;
             i++) {
            order = rank_at(a, key, i) - rank_at(b, key, i);
        }
        if (order != 0) {
            return key->descending ? -order : order;
        }
    }
    return 0;
}

static int compare_records(const void *first, const void *second)
{
    const struct record *a = first;
    const struct record *b = second;
    int order = compare_keys(a, b);
    return order != 0 ? order : (int)a->position - (int)b->position;
}

/* A number is either whole or missing, and then zero. A character key may be cut anywhere. */
static void cut_short(struct trial *trial, struct record *record)
{
    record->length = ID_BYTES + random_below(&trial->random, (uint32_t)end_of_keys(trial));
    record->length -= record->length > end_of_keys(trial);
    for (size_t k = 0; k < trial->key_count; k++) {
        const struct test_key *key = &trial->keys[k];
        if (!key->is_text && record->length < key->start + key->bytes) {
            record->length = record->length < key->start ? record->length : key->start;
            record->values[k] = (struct test_value){0};
        }
    }
}

/* Some repeat the leading keys of an earlier one, so that minor keys and ties count. */
static void draw_record(const struct run *run, struct record *records, size_t index)
{
    struct trial *trial = run->trial;
    struct record *record = &records[index];
    *record = (struct record){.trial = trial, .length = run->record_bytes, .position = index};
    for (size_t i = 0; i < record->length; i++) {
        record->bytes[i] = (uint8_t)random_next(&trial->random);
    }
    const struct record *model = &records[random_below(&trial->random, (uint32_t)index + 1)];
    size_t repeated = random_below(&trial->random, (uint32_t)trial->key_count + 2);
    for (size_t k = 0; k < trial->key_count; k++) {
        const struct test_key *key = &trial->keys[k];
        record->values[k] = draw_field(&trial->random, key, record->bytes);
        if (k + 1 < repeated && model->length >= key->start + key->bytes) {
            memmove(record->bytes + key->start, model->bytes + key->start, key->bytes);
            record->values[k] = model->values[k];
        }
    }
    if (has_lengths(trial) && random_below(&trial->random, 3) == 0) {
        cut_short(trial, record);
    }
}

static void draw_files(struct run *run)
{
    struct trial *trial = run->trial;
    struct record *records = until_test_ends(calloc(RECORDS, sizeof *records));
    for (size_t i = 0; i < RECORDS; i++) {
        draw_record(run, records, i);
    }
    size_t sizes[TRIAL_FILES] = {RECORDS / 2, random_below(&trial->random, RECORDS / 3)};
    sizes[2] = RECORDS - sizes[0] - sizes[1];
    for (size_t f = 0; f < TRIAL_FILES; records += sizes[f++]) {
        struct input_file *file = &run->files[f];
        *file = (struct input_file){.records = records, .count = sizes[f]};
        if (trial->merge_only || trial->presorted[f]) {
            qsort(records, file->count, sizeof *records, compare_records);
        }
        if (trial->has_counts) {
            file->skipcnt = random_below(&trial->random, 20);
            file->docnt = f == 1 ? 0 : file->count - 40;
        }
        file->origin = random_below(&trial->random, 9000000);
    }
}

static void work_out_result(struct run *run)
{
    const struct trial *trial = run->trial;
    struct record *expected = until_test_ends(calloc(RECORDS, sizeof *expected));
    uint32_t number = 1;
    size_t count = 0;
    for (size_t f = 0; f < TRIAL_FILES; f++) {
        struct input_file *file = &run->files[f];
        number = trial->has_origins ? file->origin : trial->merge_only ? 1 : number;
        size_t end = file->docnt != 0 ? file->skipcnt + file->docnt : file->count;
        for (size_t i = 0; i < end; i++) {
            struct record *record = &file->records[i];
            record->number = number++;
            record->position = count;
            record->bytes[0] = (uint8_t)(count >> 8);
            record->bytes[1] = (uint8_t)count;
            if (i >= file->skipcnt) {
                expected[count++] = *record;
            }
        }
    }
    qsort(expected, count, sizeof *expected, compare_records);
    run->expected = expected;
    run->read_count = count;
    for (size_t i = 0; i < count; i++) {
        size_t kept = run->expected_count;
        if (!trial->unique || kept == 0 || compare_keys(&expected[kept - 1], &expected[i]) != 0) {
            expected[run->expected_count++] = expected[i];
        }
    }
}

static void append_word(struct buffer *block, size_t word)
{
    buffer_append_byte(block, (uint8_t)(word >> 8));
    buffer_append_byte(block, (uint8_t)word);
}

/* What fills a short record is rubbish, which SMX must ignore. */
static void append_record(const struct run *run, const struct record *record, struct buffer *block)
{
    if (run->trial->form == TRIAL_VARYING) {
        append_word(block, record->length);
        buffer_append(block, record->bytes, record->length + record->length % 2);
        return;
    }
    buffer_append(block, record->bytes, run->record_bytes);
    if (run->trial->form == TRIAL_COUNTED) {
        append_word(block, record->length);
    }
}

static void write_tape(const struct run *run, size_t f)
{
    const struct input_file *file = &run->files[f];
    FILE *tape = fopen(text_of("in%zu.tap", f), "wb");
    assert_non_null(tape);
    struct buffer block = {0};
    for (size_t i = 0; i < file->count; i++) {
        append_record(run, &file->records[i], &block);
        if (i + 1 == file->count || i % 7 == 6 || random_below(&run->trial->random, 5) == 0) {
            tape_put(tape, block.bytes, block.length);
            buffer_truncate(&block, 0);
        }
    }
    buffer_free(&block);
    tape_put(tape, NULL, 0);
    assert_int_equal(fclose(tape), 0);
}

static const char *options_statement(const struct run *run)
{
    static const char *const outputs[] = {"", "OUTPUT,KEYS,", "OUTPUT,NUMBERS,", "OUTPUT,BOTH,"};
    const struct trial *trial = run->trial;
    const char *forms[] = {"", text_of("BYTES,%zu,", run->record_bytes), "VARYING,", "COUNTED,"};
    const char *text = text_of("OPTIONS,STATISTICS,%s%s%s%s%s\n%s", forms[trial->form],
                               trial->blank_padded ? "PAD,32," : "", trial->stable ? "STABLE," : "",
                               trial->unique ? "UNIQUE," : "",
                               outputs[trial->output_keys + 2 * trial->output_numbers],
                               trial->options ? trial->options : "");
    for (size_t f = 0; f < TRIAL_FILES; f++) {
        if (trial->has_origins) {
            text = text_of("%sORIGIN,%zu,%u,\n", text, f + 1, run->files[f].origin);
        }
        if (trial->presorted[f]) {
            text = text_of("%sPRESORTED,%zu,\n", text, f + 1);
        }
    }
    return text_of("%sEND\n", text);
}

static size_t output_blksiz(const struct run *run)
{
    size_t words = (run->output_bytes + 1) / 2 + has_lengths(run->trial);
    bool any_size = writes_tags(run->trial) || run->trial->form == TRIAL_BYTES ||
                    run->trial->form == TRIAL_VARYING;
    return any_size ? words + random_below(&run->trial->random, 100) : 5 * words;
}

/* The input buffer takes all but what SMX reserves and a tournament of some tens of records. */
static size_t blksiz_for_short_strings(const struct run *run)
{
    const struct trial *trial = run->trial;
    const char *tables = "";
    size_t words = (trial->program ? 400 : 120) + 12 * (run->output_bytes / 2 + end_of_keys(trial));
    for (size_t k = 0; k < trial->key_count; k++) {
        const struct test_key *key = &trial->keys[k];
        const char *table = key->is_text ? key->type : "DISPLAY";
        bool has_table = key->is_text ? strlen(key->type) > 1 : strchr(key->type, '6') != NULL;
        if (has_table && !strstr(tables, text_of("%s,", table))) {
            tables = text_of("%s%s,", tables, table);
            words += SEQUENCE_WORDS;
        }
    }
    return blksiz_leaving(words, run->reclth);
}

static const char *deck_of(const struct run *run, size_t output_words)
{
    static const int units[TRIAL_FILES] = {6, 16, 17};
    const struct trial *trial = run->trial;
    size_t blksiz = trial->merge_only ? 8 * run->reclth : blksiz_for_short_strings(run);
    const char *deck = text_of("*JOB\n*%s\n0,\n%s%s,S,%zu,%d,\n",
                               trial->program ? trial->program : "SMX", options_statement(run),
                               trial->merge_only ? "M" : text_of("D,%zu", two_way_wkbksz()),
                               trial->key_count, TRIAL_FILES);
    for (size_t k = 0; k < trial->key_count; k++) {
        deck = text_of("%s%s\n", deck, key_text(&trial->keys[k]));
    }
    for (size_t f = 0; f < TRIAL_FILES; f++) {
        const struct input_file *file = &run->files[f];
        deck = text_of("%sT,%d,%zu,%zu,%zu,%s\n", deck, units[f], run->reclth, blksiz,
                       file->skipcnt, file->docnt != 0 ? text_of("%zu,", file->docnt) : "E");
    }
    return text_of("%sT,%d,%zu,\n", deck, OUTPUT_UNIT, output_words);
}

static size_t make_tag(const struct run *run, const struct record *record, uint8_t *tag)
{
    const struct trial *trial = run->trial;
    size_t place = 0;
    for (int shift = 24; shift >= 0 && trial->output_numbers; shift -= 8) {
        tag[place++] = (uint8_t)(record->number >> shift);
    }
    size_t length = place;
    for (size_t k = 0; k < trial->key_count && trial->output_keys; k++) {
        for (size_t i = trial->keys[k].start; i < trial->keys[k].start + trial->keys[k].bytes;
             i++) {
            tag[place++] = i < record->length ? record->bytes[i] : ' ';
            length = i < record->length ? place : length;
        }
    }
    tag[place] = ' ';
    return has_lengths(trial) && !trial->blank_padded ? length : run->output_bytes;
}

/* Where the order of ties is free, the record may be any of them that has not come yet. */
static struct record *record_due(const struct run *run, size_t index, const uint8_t *bytes)
{
    struct record *due = &run->expected[index];
    if (run->trial->stable || run->trial->unique) {
        return due;
    }
    for (size_t i = 0; i < run->expected_count; i++) {
        if (memcmp(run->expected[i].bytes, bytes, ID_BYTES) == 0) {
            return compare_keys(&run->expected[i], due) == 0 ? &run->expected[i] : due;
        }
    }
    return due;
}

static bool is_right(const struct run *run, size_t index, const uint8_t *bytes, size_t length)
{
    if (index >= run->expected_count) {
        return false;
    }
    struct record *record = record_due(run, index, bytes);
    struct record written = *record;
    if (writes_tags(run->trial)) {
        written.length = make_tag(run, record, written.bytes);
    }
    record->seen = true;
    return !written.seen && written.length == length && memcmp(written.bytes, bytes, length) == 0;
}

static size_t word_at(const uint8_t *bytes)
{
    return (size_t)bytes[0] << 8 | bytes[1];
}

/* Returns how many bytes the record takes in its block. */
static size_t find_record(const struct run *run, const uint8_t **bytes, size_t *length)
{
    size_t size = run->output_bytes + run->output_bytes % 2;
    switch (run->trial->form) {
    case TRIAL_VARYING:
        *length = word_at(*bytes);
        *bytes += 2;
        return 2 + *length + *length % 2;
    case TRIAL_COUNTED:
        *length = word_at(*bytes + size);
        return size + 2;
    default:
        *length = run->output_bytes;
        return run->output_bytes;
    }
}

static void check_output(const struct run *run, size_t output_words, const char *deck)
{
    for (size_t i = 0; i < run->expected_count; i++) {
        run->expected[i].seen = false;
    }
    struct buffer blocks = read_tape_blocks("out.tap");
    size_t index = 0;
    for (const uint8_t *next = blocks.bytes; next != blocks.bytes + blocks.length;) {
        size_t size;
        memcpy(&size, next, sizeof size);
        assert_in_range(size, 1, 2 * output_words);
        const uint8_t *end = next + sizeof size + size;
        for (next += sizeof size; end - next > 1; index++) {
            const uint8_t *bytes = next;
            size_t length;
            next += find_record(run, &bytes, &length);
            if (next > end || !is_right(run, index, bytes, length)) {
                fail_msg("output record %zu is wrong, from\n%s", index + 1, deck);
            }
        }
        next = end;
    }
    assert_int_equal(index, run->expected_count);
}

static void choose_sizes(struct run *run)
{
    struct trial *trial = run->trial;
    size_t bytes = end_of_keys(trial) + 24 + random_below(&trial->random, 8);
    run->record_bytes = trial->form == TRIAL_BYTES ? bytes | 1 : bytes + bytes % 2;
    run->reclth = (run->record_bytes + 1) / 2 + (trial->form == TRIAL_COUNTED);
    run->output_bytes = run->record_bytes;
    if (writes_tags(trial)) {
        run->output_bytes = trial->output_numbers ? 4 : 0;
        for (size_t k = 0; k < trial->key_count && trial->output_keys; k++) {
            run->output_bytes += trial->keys[k].bytes;
        }
        run->output_bytes += trial->form == TRIAL_WORDS ? run->output_bytes % 2 : 0;
    }
}

static const char *run_and_check(const struct run *run, size_t output_words)
{
    const char *deck = deck_of(run, output_words);
    const char *machine = text_of("%s --attach-ro mt0=in0.tap --attach-ro mt1=in1.tap "
                                  "--attach-ro mt2=in2.tap --attach mt3=out.tap",
                                  run->trial->program ? "--attach-ro cdd0=my.dsk" : "");
    remove("out.tap");
    struct outcome outcome = run_smx_deck(machine, deck);
    if (outcome.status != 0) {
        fail_msg("%s%s", outcome.out, outcome.err);
    }
    check_output(run, output_words, deck);
    assert_int_equal(listed_figure(outcome.out, "RECORDS READ"), run->read_count);
    assert_int_equal(listed_figure(outcome.out, "RECORDS WRITTEN"), run->expected_count);
    return outcome.out;
}

const char *run_trial(struct trial *trial)
{
    struct run run = {.trial = trial};
    choose_sizes(&run);
    draw_files(&run);
    work_out_result(&run);
    for (size_t f = 0; f < TRIAL_FILES; f++) {
        write_tape(&run, f);
    }
    const char *listing = run_and_check(&run, output_blksiz(&run));
    if (!trial->merge_only && !strstr(listing, "INTERMEDIATE MERGE")) {
        /* Many ties make few strings. So large an output block leaves the final merge only one. */
        listing = run_and_check(&run, smx_workspace() / 2 / run.reclth * run.reclth);
        assert_contains(listing, "INTERMEDIATE MERGE");
    }
    return listing;
}
