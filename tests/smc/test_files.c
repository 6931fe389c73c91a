/* User files on every medium, and work files on the platters. */
#include "common/random.h"
#include "tests/smc/harness.h"

#include <string.h>

#define SORT_BY_FIRST_WORD SMC_LEVEL_0 "D,120,S,1,1,\nL,A,1,\n"
#define PSEUDO_TAPE "*JOB\n*DEFINE,WORK,KEY\n*OPEN,WORK,KEY,W,7\n"

/* Sorts a tape on to a medium, and then sorts what is there the other way, on to a tape. */
static void records_go_out_and_come_back_on_every_medium(void **state)
{
    (void)state;
    static const struct {
        const char *before;
        const char *outfile;
        const char *between;
        const char *infile;
    } media[] = {
        {"*JOB\n", "D,5,8,4,", "", "D,5,2,4,"},
        {"*JOB\n", "D,32054,25,2,", "", "D,32054,2,100,"},
        {"!attach mt2 a.tap\n*JOB\n", "T,17,4,", "*REW,17\n", "T,17,2,4,"},
        {"!attach mt3 b.tap\n*JOB\n", "P,A,18,2,", "*REW,18\n", "P,A,18,2,2,"},
        {PSEUDO_TAPE, "T,7,4,", "*REW,7\n", "P,B,7,2,4,"},
        {PSEUDO_TAPE, "P,A,7,2,", "*REW,7\n", "P,A,7,2,2,"},
        {"!attach ptp a.pt\n*JOB\n", "P,B,3,4,", "!detach ptp\n!attach ptr a.pt\n", "T,2,2,4,"},
        {"!attach ptp b.pt\n*JOB\n", "P,A,3,2,", "!detach ptp\n!attach ptr b.pt\n", "P,A,2,2,2,"},
        {"!attach cp a.cards\n*JOB\n", "P,A,11,2,", "!detach cp\n!attach cr a.cards\n",
         "P,A,10,2,2,"},
        {"!attach cp b.cards\n*JOB\n", "P,B,11,4,", "!detach cp\n!attach cr b.cards\n",
         "P,B,10,2,4,"},
    };
    smc_spell_tape("in.tap", "Bb*2 Cc,3 Aa$1 /");
    for (size_t i = 0; i < sizeof media / sizeof media[0]; i++) {
        remove("out.tap");
        smc_console(SMC_TAPES,
                    text_of("%s*SMC\n0,\nD,120,S,1,1,\nL,A,1,\nT,6,2,2,0,E\n%s\nGO\n"
                            "!expect SMC ENDS\n!wait prompt\n%s"
                            "*SMC\n0,\nD,120,S,1,1,\nL,D,1,\n%s1,2,\nT,16,2,\nGO\n",
                            media[i].before, media[i].outfile, media[i].between, media[i].infile),
                    0);
        assert_string_equal(smc_spelling("out.tap"), "Cc,3 Bb*2 /");
    }
}

static void short_lines_are_filled_with_blanks(void **state)
{
    (void)state;
    write_text("cards", "CCC\n\nAAAAB\n~eoi\n");
    write_text("paper", "CCC\r\rAAAAB\r");
    const char *sorted = "    \nAAAA\nB   \nCCC \n";
    const char *sources[] = {"10,2,4,0,E\nT,16,2,\nGO\n", "2,2,4,0,E\nT,16,2,\nGO\n",
                             "4,2,4,0,E\nT,16,2,\nGO\nCCC\n!wait prompt\n!wait 70\n\nAAAAB\n\4\n"};
    for (size_t i = 0; i < 3; i++) {
        smc_console("--attach cr=cards --attach ptr=paper --attach mt1=out.tap",
                    text_of(SORT_BY_FIRST_WORD "P,A,%s", sources[i]), 0);
        assert_string_equal(smc_tape_lines("out.tap"), sorted);
    }
}

static void output_to_the_printer_and_the_console(void **state)
{
    (void)state;
    smc_spell_tape("in.tap", "BBBB AAAA /");
    const char *console =
        smc_console(SMC_TAPES " --attach lp=printed",
                    SORT_BY_FIRST_WORD "T,6,2,2,0,E\nP,A,9,2,\nGO\n*REW,6\n" SORT_BY_FIRST_WORD
                                       "T,6,2,2,0,E\nP,A,4,2,\nGO\n",
                    0);
    assert_string_equal(read_text("printed"), "AAAA\nBBBB\n");
    assert_contains(console, "\nAAAA\nBBBB\nLUN = 0004");
}

static void statements_come_from_any_unit_that_reads(void **state)
{
    (void)state;
    const char *statements = "1,\nC,1,\nT,6,1,1,1,E\nT,16,2,\n";
    smc_spell_tape("in.tap", "AA BB CC /");
    write_text("cards", statements);
    run_ok("tr '\\n' '\\r' <cards >paper; cyber18 tape create statements.tap cards");
    const char *jobs[] = {
        "*JOB\n*K,I10\n",
        "*JOB\n*K,I2\n",
        "*JOB\n*K,I17\n",
        PSEUDO_TAPE "*SMC\n0,\nC,1,\nP,A,10,40,40,0,4,\nP,A,7,40,\nGO\n*REW,7\n*K,I7\n",
    };
    for (size_t i = 0; i < sizeof jobs / sizeof jobs[0]; i++) {
        remove("out.tap");
        const char *console = smc_console(
            SMC_TAPES " --attach cr=cards --attach ptr=paper --attach mt2=statements.tap",
            text_of("%s*SMC\nGO\n", jobs[i]), 0);
        assert_contains(smc_last_listing(console), "RUN=\nC,1,\nINFILE 0001=\nT,6,1,1,1,E\n");
        assert_string_equal(smc_spelling("out.tap"), "BBCC /");
    }
}

static void two_hundred_files_are_copied_sorted_and_merged(void **state)
{
    (void)state;
    enum {
        FILES = 200
    };
    const char *tapes = "";
    const char *disks = "";
    for (unsigned file = 0; file < FILES; file++) {
        const struct smc_words card = smc_new_words(SMC_CARD_WORDS);
        for (size_t i = 0; i < card.count; i++) {
            card.words[i] = (uint16_t)(file + 1);
        }
        smc_add_file("in.tap", card, SMC_CARD_WORDS);
        tapes = text_of("%sT,6,40,40,0,E\n", tapes);
        disks = text_of("%sD,1,40,40,%u,1,\n", disks, file * 7 % FILES);
    }
    const char *runs[] = {"D,120,S,1,200,\nL,A,1,\n", "M,S,1,200,\nL,A,1,\n"};
    for (size_t i = 0; i < 2; i++) {
        write_text("deck", text_of(SMC_LEVEL_0 "C,200,\n%sD,1,8,40,\n*SMC\n0,\n%s%sT,16,40,\n",
                                   tapes, runs[i], disks));
        run_ok("cyber18 batch --attach-ro mt0=in.tap --attach mt1=out.tap deck");
        smc_assert_counts_up("out.tap", FILES);
    }
}

static void counts_run_past_16_bits(void **state)
{
    (void)state;
    const struct smc_words data = smc_new_words(140000);
    for (size_t i = 0; i < data.count; i++) {
        data.words[i] = (uint16_t)i;
    }
    smc_add_file("in.tap", data, 32767);
    const char *console =
        smc_console("--attach-ro mt0=in.tap --attach mt1=out.tap",
                    SMC_LEVEL_0 "C,1,\nT,6,1,32767,65537,70000,\nT,16,9999,\nGO\n", 0);
    assert_contains(smc_last_listing(console), "PASSED = 00135537\nDONE = 00070000\n");
    const struct smc_words copied = smc_read_tape("out.tap");
    assert_int_equal(copied.count, 70000);
    assert_memory_equal(copied.words, data.words + 65537, 2 * copied.count);
}

/* One-word records on 64K give the largest G, which leaves the least room for string numbers. */
static void the_largest_tournament_makes_many_strings(void **state)
{
    (void)state;
    enum {
        ROUNDS = 24
    };
    const struct smc_words data = smc_new_words(ROUNDS * 0x10000);
    for (size_t i = 0; i < data.count; i++) {
        data.words[i] = (uint16_t)~i;
    }
    smc_add_file("in.tap", data, 50);
    const char *console =
        smc_console("--attach-ro mt0=in.tap --attach mt1=out.tap",
                    SMC_LEVEL_0 "D,92,N,1,1,\nL,A,1,\nT,6,1,50,0,E\nT,16,9000,\nGO\n", 0);
    assert_true(smc_figure(console, "\nG = ") > 16000);
    assert_true(smc_figure(console, "SEQUENCES = ") > 70);
    for (size_t i = 0; i < data.count; i++) {
        data.words[i] = (uint16_t)(i / ROUNDS);
    }
    const struct smc_words sorted = smc_read_tape("out.tap");
    assert_int_equal(sorted.count, data.count);
    assert_int_equal(memcmp(sorted.words, data.words, 2 * data.count), 0);
}

#define LOAD_FILE_179 SMC_LEVEL_0 "C,1,\nT,6,40,40,0,E\nD,179,8,80,\nGO\n"
#define SORT_FILE_179 SMC_LEVEL_0 "D,3000,S,1,1,\nL,A,1,\nD,179,40,8000,0,E\n"
#define UNLOAD_FILE_179 SMC_LEVEL_0 "C,1,\nD,179,40,400,0,E\nT,16,40,\nGO\n"

static void a_disk_file_is_sorted_in_place(void **state)
{
    (void)state;
    smc_reversed_tape("in.tap", 100);
    smc_console(SMC_TAPES " --attach cdd0=system.dsk",
                LOAD_FILE_179 SORT_FILE_179 "D,179,13,400,\nGO\n" UNLOAD_FILE_179, 0);
    smc_assert_counts_up("out.tap", 100);
    smc_assert_tidy("system.dsk", 0); /* it has moved to the other platter */
}

static void a_run_that_is_stopped_leaves_the_files_as_they_were(void **state)
{
    (void)state;
    smc_reversed_tape("in.tap", 100);
    const char *moments[] = {"PASSED = 00000013", "PASSED = 00000026",
                             "FINAL-MERGE BEGINS\n!wait 1"};
    for (size_t i = 0; i < 3; i++) {
        const char *console =
            smc_console(SMC_TAPES " --attach cdd0=system.dsk",
                        text_of(LOAD_FILE_179 SORT_FILE_179
                                "D,179,8,40,\nGO\n!expect %s\n!interrupt\n*Z\n" UNLOAD_FILE_179,
                                moments[i]),
                        1);
        assert_int_equal(smc_count(console, "SMC ENDS"), 2);
        run_ok("cmp in.tap out.tap");
        smc_assert_tidy("system.dsk", 1);
    }
}

static void work_files_keep_clear_of_the_users_numbers(void **state)
{
    (void)state;
    smc_reversed_tape("in.tap", 20);
    const char *listing = smc_last_listing(
        smc_console(SMC_TAPES,
                    LOAD_FILE_179 "*REW,6\n*SMC\n0,\nD,3000,S,1,2,\nL,A,1,\nT,6,40,7960,0,E\n"
                                  "D,4241,40,40,0,E\nD,32041,8,40,\nGO\nQT\n",
                    0));
    assert_contains(listing, "FILNUM = 0939\nPASSED = 00000014\n");
    assert_contains(listing, "FILNUM = 00029753\nPASSED = 00000006\n"); /* 5475 is the directory */
}

static void an_output_file_that_cannot_be_defined_is_fatal(void **state)
{
    (void)state;
    const char *console = smc_console("",
                                      SMC_LEVEL_0 "C,1,\nT,5,1,1,0,E\nD,9,6,1,\nGO\n" SMC_LEVEL_0
                                                  "C,1,\nT,5,1,1,0,E\nD,32555,8,1,\nGO\n",
                                      1);
    assert_contains(console, "DEFFIL REQIND = C000\nLUN = 0006\nFILNUM = 0009");
    assert_contains(console, "DEFFIL REQIND = A000\nLUN = 0008\nFILNUM = 00032555");
    assert_lacks(console, "SMC ENDS");
}

static const char *platters_with(unsigned sectors)
{
    const char *faults = "";
    for (int drive = 0; drive < 8; drive++) {
        faults = text_of("%s!fault cdd%d full %u\n", faults, drive, sectors);
    }
    return faults;
}

static void work_files_go_on_to_other_platters(void **state)
{
    (void)state;
    smc_reversed_tape("in.tap", 600);
    for (unsigned sectors = 64; sectors <= 112; sectors += 24) {
        const char *console =
            smc_console(SMC_TAPES, text_of("%s" SMC_SMALL_SORT "GO\n", platters_with(sectors)), 0);
        assert_contains(console, "LUN = 0015");
        smc_assert_counts_up("out.tap", 600);
    }
}

/* A cluster of the directory holds 144 entries, and by then the first platter is full. */
static void the_directory_goes_on_to_another_platter(void **state)
{
    (void)state;
    smc_reversed_tape("in.tap", 320);
    const char *console = smc_console(SMC_TAPES,
                                      "!fault cdd0 full 80\n" SMC_LEVEL_0
                                      "D,120,S,1,1,\nL,A,1,\nT,6,40,11320,0,E\nT,16,40,\nGO\n",
                                      0);
    assert_int_equal(smc_figure(console, "SEQUENCES = "), 160);
    smc_assert_counts_up("out.tap", 320);
}

static void too_little_disk(void **state)
{
    (void)state;
    smc_reversed_tape("in.tap", 600);
    for (unsigned sectors = 0; sectors <= 32; sectors += 16) {
        const char *console =
            smc_console(SMC_TAPES, text_of("%s" SMC_SMALL_SORT "GO\n", platters_with(sectors)), 1);
        assert_contains(console, "TOO LITTLE DISK");
        assert_string_equal(smc_spelling("out.tap"), "");
    }
}

static void twenty_thousand_cards_leave_no_work_file(void **state)
{
    (void)state;
    struct random random = {1700};
    FILE *cards = fopen("cards", "w");
    assert_non_null(cards);
    for (int character = 1; character <= 20000 * 81; character++) {
        fputc(character % 81 == 0 ? '\n' : 'A' + (int)random_below(&random, 26), cards);
    }
    assert_int_equal(fclose(cards), 0);
    run_ok("cyber18 tape create --block 50 in.tap cards");
    const char *console =
        smc_console(SMC_TAPES " --attach cdd0=system.dsk",
                    SMC_LEVEL_0 "D,480,S,1,1,\nC,A,1,80,\nT,6,40,2000,0,E\nT,16,2000,\nGO\n", 0);
    assert_contains(console, "INTERMEDIATE MERGE BEGINS");
    write_text("sorted", smc_tape_lines("out.tap"));
    run_ok("fold -w 80 sorted >lines; LC_ALL=C sort cards | cmp - lines");
    smc_assert_tidy("system.dsk", 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(records_go_out_and_come_back_on_every_medium),
        scratch_test(short_lines_are_filled_with_blanks),
        scratch_test(output_to_the_printer_and_the_console),
        scratch_test(statements_come_from_any_unit_that_reads),
        scratch_test(two_hundred_files_are_copied_sorted_and_merged),
        scratch_test(counts_run_past_16_bits),
        scratch_test(the_largest_tournament_makes_many_strings),
        scratch_test(a_disk_file_is_sorted_in_place),
        scratch_test(a_run_that_is_stopped_leaves_the_files_as_they_were),
        scratch_test(work_files_keep_clear_of_the_users_numbers),
        scratch_test(an_output_file_that_cannot_be_defined_is_fatal),
        scratch_test(work_files_go_on_to_other_platters),
        scratch_test(the_directory_goes_on_to_another_platter),
        scratch_test(too_little_disk),
        scratch_test(twenty_thousand_cards_leave_no_work_file),
    };
    return cmocka_run_group_tests_name("Sort/Merge: files", tests, NULL, NULL);
}
