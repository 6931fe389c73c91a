/* Cuts the power, or kills the emulator, all through a job that changes files in every way. */
#include "tests/msos/probing.h"
#include "tests/system/sweeping.h"

#include <stdio.h>
#include <string.h>

#define MACHINE "--core 32k --attach cdd0=system.dsk --attach cdd1=data.dsk"

/* The input's block size leaves G = 13 and IWAY = 2, so the sort has intermediate merges. */
static const char deck[] = "*JOB\n*K,L4\n*OPEN,LOG,KEY,W,7\n*DEFINE,NEW,KEY,13\n"
                           "*PROBE\n"
                           "D 1 8 900 1\nS 1 30 1\nS 1 30 2\nS 1 40 3\nS 1 900 4\nS 1 5 5\n"
                           "M 7 7\nW 7 800 6\nM 7 2\nQ 0\n"
                           "*SMC\n0,\nD,3000,S,1,1,\nC,A,1,5,\nD,100,40,8000,0,E\nD,100,8,400,\n"
                           "*SMC\n0,\nC,1,\nD,70,40,40,10,E\nD,70,8,40,\n"
                           "*PROBE\nX 60\nQ 0\n*Z\n";

/* What a file may hold as the job goes on. `done` is listed once the file is in that state. */
struct history {
    int32_t number;
    struct {
        const char *contents;
        const char *done;
    } states[8];
};

static const char absent[] = "absent";

/* A record as its length and a hash. */
static void describe_record(struct buffer *text, const uint16_t *data, size_t words)
{
    uint32_t sum = 0;
    for (size_t index = 0; index < words; index++) {
        sum = sum * 31 + data[index];
    }
    buffer_printf(text, "%zu:%08X ", words, sum);
}

static const char *with_pattern(const char *before, size_t words, uint16_t seed)
{
    struct buffer text = {0};
    uint16_t data[900];
    for (size_t index = 0; index < words; index++) {
        data[index] = (uint16_t)(seed + 0x3333 * index);
    }
    buffer_printf(&text, "%s", before);
    describe_record(&text, data, words);
    return until_test_ends(text.bytes);
}

static const char *cards_in_blocks(int32_t first, int32_t last, size_t block_words)
{
    struct buffer text = {0};
    uint16_t data[400];
    size_t words = 0;
    for (const char *card = numbered_cards(first, last); *card != '\0';) {
        for (; *card != '\n'; card += 2) {
            data[words++] = (uint16_t)(card[0] << 8 | card[1]);
        }
        if (*++card == '\0' || words == block_words) {
            describe_record(&text, data, words);
            words = 0;
        }
    }
    return until_test_ends(text.bytes);
}

static const struct history *histories(void)
{
    static struct history all[7];
    all[0] = (struct history){1, {{absent, ""}, {"", "=D 0000"}}};
    static const size_t lengths[] = {30, 30, 40, 900, 5};
    const char *acknowledged = "=D 0000\n";
    for (size_t index = 0; index < COUNT_OF(lengths); index++) {
        acknowledged = text_of("%s=S 0000\n", acknowledged);
        all[0].states[index + 2].done = acknowledged;
        all[0].states[index + 2].contents =
            with_pattern(all[0].states[index + 1].contents, lengths[index], (uint16_t)(index + 1));
    }
    const char *kept = cards_in_blocks(1, 1, 40);
    all[1] = (struct history){FIRST_JOB_FILE,
                              {{with_pattern(cards_in_blocks(1, 30, 40), 0, 0), ""},
                               {kept, "=W 0"},
                               {with_pattern(kept, 800, 6), "=W 0"},
                               {with_pattern(with_pattern(kept, 800, 6), 0, 0), "=W 0\n=M 0"}}};
    all[2] = (struct history){FIRST_JOB_FILE + 1, {{absent, ""}, {"", "*PROBE"}}};
    all[3] = (struct history){
        100, {{cards_in_blocks(70, 1, 40), ""}, {cards_in_blocks(1, 70, 400), "SMC ENDS"}}};
    all[4] = (struct history){
        70, {{cards_in_blocks(1, 30, 40), ""}, {cards_in_blocks(11, 30, 40), "SMC ENDS\n*PROBE"}}};
    all[5] = (struct history){60, {{cards_in_blocks(1, 30, 40), ""}, {absent, "=X 0000"}}};
    return all;
}

static void prepare(void)
{
    make_probe_system();
    write_text("deck", deck);
    write_text("up", numbered_cards(1, 30));
    write_text("down", numbered_cards(70, 1));
    run_ok("cyber18 disk put system.dsk 100 down && cyber18 disk put system.dsk 60 up && "
           "cyber18 disk put system.dsk LOG,KEY up && cyber18 disk create --blank data.dsk && "
           "cyber18 disk put data.dsk 70 up && mkdir first && cp --sparse=always *.dsk first");
}

static const char *contents_of(const struct platter platters[2], int32_t number)
{
    const char *contents = absent;
    for (size_t index = 0; index < 2; index++) {
        struct fis fis;
        struct records records = {0};
        struct buffer text = {0};
        struct error error;
        if (!platter_find_file(platters + index, number, &fis)) {
            continue;
        }
        assert_ptr_equal(contents, absent); /* it is on one platter only */
        assert_true(platter_read_file(platters + index, &fis, &records, &error));
        for (size_t at = 0; at < records.length; at += records.words[at]) {
            describe_record(&text, records.words + at + 1, records.words[at] - 1U);
        }
        records_free(&records);
        until_test_ends(text.bytes);
        contents = buffer_text(&text);
    }
    return contents;
}

static void check_history(const struct history *history, const char *contents, const char *listed,
                          const char *case_name)
{
    bool allowed = false;
    for (size_t index = 0; history->states[index].contents != NULL; index++) {
        const bool matches = strcmp(history->states[index].contents, contents) == 0;
        /* Once a state has been reported, no earlier one will do. */
        allowed = matches || (allowed && strstr(listed, history->states[index].done) == NULL);
    }
    if (!allowed) {
        fail_msg("%s: file %d holds %.300s", case_name, history->number, contents);
    }
}

/* Returns how many work files and drafts the crash left. */
static int32_t check_platters(const struct history *all, const char *listed, const char *case_name)
{
    struct platter platters[] = {load_platter("system.dsk"), load_platter("data.dsk")};
    int32_t abandoned = 0;
    for (size_t index = 0; index < COUNT_OF(platters); index++) {
        const struct platter_leftovers leftovers = check_sound(platters + index, case_name);
        abandoned += leftovers.abandoned_files;
        if (all != NULL && (leftovers.unsettled || leftovers.abandoned_files != 0 ||
                            leftovers.leaked_clusters != 0)) {
            fail_msg("%s: the boot did not tidy platter %zu", case_name, index);
        }
    }
    for (; all != NULL && all->number != 0; all++) {
        check_history(all, contents_of(platters, all->number), listed, case_name);
    }
    platter_free(platters);
    platter_free(platters + 1);
    return abandoned;
}

/* The first boot is cut short too, in its tidying, after this many sectors. */
static int32_t check_recovery(const struct history *all, const char *listed, int32_t second_cut,
                              const char *case_name)
{
    const int32_t abandoned = check_platters(NULL, listed, case_name);
    write_text("again", text_of("fault power sector %d\n", second_cut));
    const char *console =
        run_ok("cyber18 run " MACHINE " --script again >/dev/null; cyber18 run " MACHINE);
    assert_string_equal(console, "SET PROGRAM PROTECT\nJ\n");
    check_platters(all, listed, case_name);
    return abandoned;
}

static void a_power_cut_after_any_sector_loses_nothing(void **state)
{
    (void)state;
    prepare();
    const struct history *all = histories();
    const struct outcome whole = run("cyber18 batch " MACHINE " --stats deck");
    assert_int_equal(whole.status, 0);
    assert_contains(whole.out, "INTERMEDIATE MERGE BEGINS");
    check_platters(all, whole.out, "the whole job");

    const int32_t sectors = statistic(whole.err, "sectors written: ");
    int32_t cases = 0;
    int32_t abandoned = 0;
    for (int32_t cut = 1; cut <= sectors; cut += sweep_step(sectors, 20), cases++) {
        write_text("script", text_of("fault power sector %d\n", cut));
        const struct outcome outcome =
            run("cp --sparse=always first/* . && cyber18 batch " MACHINE " --script script deck");
        assert_int_equal(outcome.status, 1);
        abandoned += check_recovery(all, outcome.out, cut % 37 + 1, text_of("sector %d", cut));
    }
    assert_true(abandoned > 0);
    print_message("%d power cuts, of %d sectors written\n", cases, sectors);
}

/* Wherever the kill falls, the same must hold, so nothing here depends on the timing. */
static void a_killed_emulator_loses_nothing(void **state)
{
    (void)state;
    prepare();
    const struct history *all = histories();
    int32_t cases = 0;
    for (int32_t delay = 20; delay < 420; delay += sweep_step(400, 4), cases++) {
        const struct outcome outcome =
            run("cp --sparse=always first/* . && "
                "timeout --foreground --preserve-status -s KILL 0.%03d cyber18 batch " MACHINE
                " --speed 100 deck",
                delay);
        check_recovery(all, outcome.out, delay % 37 + 1, text_of("kill at %d ms", delay));
    }
    print_message("%d kills\n", cases);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(a_power_cut_after_any_sector_loses_nothing),
        scratch_test(a_killed_emulator_loses_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
