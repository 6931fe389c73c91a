/* Programs that call SMX, built as a user builds them. */
#include "common/random.h"
#include "emu/media/tape.h"
#include "tests/smx/smx_jobs.h"

#include <string.h>

#define EXAMPLES SOURCE_DIR "/examples/smx"
#define GUEST SOURCE_DIR "/tests/smx/guest"
#define FRACTIONS "0/1 1/6 1/5 1/4 1/3 2/5 1/2 3/5 2/3 3/4 4/5 5/6 1/1\n13 OF 27\n"

struct record {
    uint16_t key, amount, id, mark;
};

struct records {
    struct record items[1000];
    size_t count;
};

static void add(struct records *records, struct record record)
{
    records->items[records->count++] = record;
}

static void write_words(FILE *tape, const uint16_t *words, size_t count)
{
    uint8_t bytes[8];
    for (size_t i = 0; i < count; i++) {
        bytes[2 * i] = (uint8_t)(words[i] >> 8);
        bytes[2 * i + 1] = (uint8_t)words[i];
    }
    tape_put(tape, bytes, 2 * count);
}

static void write_tape(const char *path, const struct records *records)
{
    FILE *tape = fopen(path, "wb");
    for (size_t i = 0; i < records->count; i++) {
        const struct record *r = &records->items[i];
        write_words(tape, (uint16_t[]){r->key, r->amount, r->id, r->mark}, 4);
    }
    tape_put(tape, NULL, 0);
    assert_int_equal(fclose(tape), 0);
}

static void model_input(const struct records *file, uint16_t number, struct records *sorted)
{
    for (size_t i = 0; i < file->count && !(number == 1 && file->items[i].id == 300); i++) {
        struct record record = file->items[i];
        if (record.id % 7 == 1) {
            add(sorted, (struct record){record.key + 1, record.amount, record.id, record.mark});
        } else if (record.id % 7 == 2) {
            record = (struct record){record.key, 7, 0x2020, 0x2020};
        } else {
            record.mark = number;
        }
        if (file->items[i].id % 7 != 0) {
            add(sorted, record);
        }
    }
}

static void model_output(struct record record, struct records *written)
{
    if (record.amount % 5 == 1) {
        add(written, (struct record){9999, record.amount, 0, 'M'});
    } else {
        record.id += 1000;
    }
    if (record.amount % 5 != 0) {
        add(written, record);
    }
}

/* The order is by key modulo 97, largest first, and `output` stops below 5. */
static void model_sort(const struct records *read, struct records *written)
{
    for (int rank = 96; rank >= 5; rank--) {
        struct records group = {0};
        for (size_t i = 0; i < read->count; i++) {
            struct record record = read->items[i];
            if (record.key % 97 != rank) {
                continue;
            }
            if (group.count != 0 && group.items[group.count - 1].amount + record.amount < 1000) {
                group.items[group.count - 1].amount += record.amount;
            } else {
                record.mark = group.count != 0 ? 'K' : record.mark;
                add(&group, record);
            }
        }
        for (size_t i = 0; i < group.count; i++) {
            model_output(group.items[i], written);
        }
    }
}

static void every_exit_keeps_changes_drops_and_inserts(void **state)
{
    (void)state;
    struct random random = {9};
    struct records read = {0};
    for (uint16_t number = 1; number <= 2; number++) {
        struct records file = {0};
        for (uint16_t id = 1; id <= 330; id++) {
            add(&file,
                (struct record){random_below(&random, 5000), random_below(&random, 800), id, 0});
        }
        write_tape(text_of("in%u.tap", number), &file);
        model_input(&file, number, &read);
    }
    for (uint16_t added = 0; added < 3; added++) {
        add(&read, (struct record){50 * added, 1, 0, 'M'});
    }
    struct records written = {0};
    model_sort(&read, &written);
    add(&written, (struct record){8888, 0, 0, 'M'});
    add(&written, (struct record){8888, 1, 0, 'M'});
    write_tape("expected.tap", &written);

    const char *listing = run_ok("cc1700 " GUEST "/exits.c -o exits && cyber18 exec --attach-ro "
                                 "mt0=in1.tap --attach-ro mt1=in2.tap --attach mt2=out.tap exits");
    assert_contains(listing, "INTERMEDIATE MERGE BEGINS");
    run_ok("cmp out.tap expected.tap");
}

static void a_program_sorts_again_after_any_ending(void **state)
{
    (void)state;
    FILE *tape = fopen("in.tap", "wb");
    for (uint16_t number = 0; number < 5; number++) {
        write_words(tape, (uint16_t[]){number, 0}, 2);
    }
    assert_int_equal(fclose(tape), 0);
    const char *out =
        run_ok("cc1700 " GUEST "/calls.c -o calls && cyber18 exec --attach-ro mt0=in.tap calls");

    /* Begun, records put, records got in order, records put too late, ended well. */
    assert_contains(out, "IN CORE: 1 1000 1000 0 1\n"
                         "MERGED: 1 1000 1000 0 1\n"
                         "PASSES: 3\n"
                         "ENDED EARLY: 1 1000 10 0 1\n"
                         "NO CORE: 0 0 0 0 0\n"
                         "BAD STATEMENT: 0 0 0 0 0\n"
                         "TOO FEW STATEMENTS: 0 0 0 0 0\n");
    assert_contains(out, "OWN CODE ERROR, BYTES = 0005\nTOO LONG: 0 0 0 0 0\n");
    assert_contains(out, "OWN CODE ERROR, ACTION = 0009\nBAD ACTION: 1 1000 0 0 0\n");
    assert_contains(out, "MERGE-ONLY: 1 0 5 0 1\nAGAIN: 1 1000 1000 0 1\n");
}

static void the_totals_example_adds_up(void **state)
{
    (void)state;
    const char *out = run_ok("cc1700 " EXAMPLES "/totals.c -o totals && cyber18 disk create my.dsk "
                             "&& cyber18 disk install my.dsk totals "
                             "&& cyber18 batch --attach cdd0=my.dsk " EXAMPLES "/totals.deck");
    assert_contains(out, "CARDS          78000\n"
                         "PLATTERS           1\n"
                         "RIBBONS            3\n"
                         "TAPES             10\n"
                         "IN ALL         78014\n");
}

static void the_fractions_example_gives_a_farey_sequence(void **state)
{
    (void)state;
    const char *out =
        run_ok("cc1700 " EXAMPLES "/fractions.c -o fractions && cyber18 exec fractions");
    assert_string_equal(out, FRACTIONS);

    struct outcome small = run("cyber18 exec --core 32k fractions");
    assert_int_equal(small.status, 1);
    assert_contains(small.out, "SMX NEEDS THE 64K MACHINE\n");
}

static void a_program_built_for_the_first_release_still_sorts(void **state)
{
    (void)state;
    assert_string_equal(run_ok("cyber18 exec " TEST_DATA "/fractions-1.0"), FRACTIONS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(every_exit_keeps_changes_drops_and_inserts),
        scratch_test(a_program_sorts_again_after_any_ending),
        scratch_test(the_totals_example_adds_up),
        scratch_test(the_fractions_example_gives_a_farey_sequence),
        scratch_test(a_program_built_for_the_first_release_still_sorts),
    };
    return cmocka_run_group_tests_name("SMX's own code", tests, NULL, NULL);
}
