/* Section 3 of the manual: the source language. */
#include "tests/smc/harness.h"

#include <string.h>

#define LEVEL_1 "*JOB\n*SMC\n1,\n"
#define TO_THE_DUMMY "T,5,1,1,0,E\nT,5,1,\nGO\n"

/* At level 1 each wrong line is refused, and the statement goes on from the refused parameter. */
static void every_check_names_its_parameter(void **state)
{
    (void)state;
    static const struct {
        const char *line;
        const char *expected; /* NULL if the line is good */
        char found;
    } steps[] = {
        {"3,", "PROMPTING LEVEL", '3'},
        {",", "PROMPTING LEVEL", ','},
        {"1;", ",", ';'},
        {",", NULL, 0},
        {"X,", "D/M/C", 'X'},
        {"/,", "D/M/C", '/'},
        {"D120", ",", '1'},
        {",91,", "WKBKSZ", '9'},
        {"32768,", "WKBKSZ", '3'},
        {"000000120,", "WKBKSZ", '0'},
        {"00000120,Y,", "S/N", 'Y'},
        {"S,0,", "KEYCNT", '0'},
        {"32768,", "KEYCNT", '3'},
        {"4,0,", "FILCNT", '0'},
        {"65538,", "FILCNT", '6'},
        {"-2,", "FILCNT", '-'},
        {"2,", NULL, 0},
        {"N,", "L/S/F/C", 'N'},
        {"L,U,", "A/D", 'U'},
        {"A,2,", "KEYCOL", '2'},
        {"1,S,D,4,", "KEYCOL", '4'},
        {"3,F,A,6,", "KEYCOL", '6'},
        {"5,C,A,0,", "KEYCOL", '0'},
        {"32768,", "KEYCOL", '3'},
        {"8,0,", "KEYCOLS", '0'},
        {"32768,", "KEYCOLS", '3'},
        {"4,", NULL, 0},
        {"Q,", "D/T/P", 'Q'},
        {"P,C,", "A/B", 'C'},
        {"B,0,", "LUN", '0'},
        {"26,", "LUN", '2'},
        {"12,", "LUN", '1'},
        {"4101,", "LUN", '4'},
        {"5,0,", "RECLTH", '0'},
        {"5,", "RECLTH", '5'}, /* the last key ends in word 6 */
        {"7,", "RECLTH", '7'}, /* no divisor of wkbksz */
        {"6,0,", "BLKSIZ", '0'},
        {"8,", "BLKSIZ", '8'},
        {"32772,", "BLKSIZ", '3'},
        {"12,E,", "SKIPCNT", 'E'},
        {"100000000,", "SKIPCNT", '1'},
        {"99999999,0,", "DOCNT", '0'},
        {"100000000,", "DOCNT", '1'},
        {"ALL,", "DOCNT", 'A'},
        {"99999999,", NULL, 0},
        {"D,0,", "FILNUM", '0'},
        {"32768,", "FILNUM", '3'},
        {"32767,12,", "RECLTH", '1'}, /* not that of the first file */
        {"6,6,0,E", NULL, 0},
        {"M,", "D/T/P", 'M'},
        {"D,0,", "FILNUM", '0'},
        {"9,1,", "LUN", '1'},
        {"8,9,", "BLKSIZ", '9'},
        {"18,", NULL, 0},
    };
    const char *dialogue = "*JOB\n*SMC\n";
    const size_t count = sizeof steps / sizeof steps[0];
    for (size_t i = 0; i < count; i++) {
        dialogue = text_of("%s%s\n", dialogue, steps[i].line);
    }
    const char *rest = smc_last_listing(smc_console("", text_of("%sGO\nQT\n", dialogue), 0));
    size_t refusals = smc_count(rest, "EXPECTED");
    for (size_t i = 0; i < count; i++) {
        const char *wanted = text_of("\n%s\n%s\n", steps[i].line, steps[i].line);
        if (steps[i].expected != NULL) {
            wanted =
                text_of("%sEXPECTED %s\nFOUND %c\n", wanted, steps[i].expected, steps[i].found);
            refusals--;
        }
        assert_contains(rest, wanted);
        rest = strstr(rest, wanted) + strlen(wanted) - 1;
    }
    assert_int_equal(refusals, 0);
    assert_contains(rest, "SMC ENDS");
}

static void the_first_mistake_is_fatal_at_level_0(void **state)
{
    (void)state;
    const char *console = smc_console("", SMC_LEVEL_0 "D,91,S,1,1,\n", 1);
    assert_contains(smc_last_listing(console), "EXPECTED WKBKSZ\nFOUND 9\n");
    assert_lacks(console, "RUN=");
    assert_lacks(console, "SMC ENDS");
}

static void statements_are_free_in_form(void **state)
{
    (void)state;
    smc_spell_tape("in.tap", "BB CC AA /");
    const char *console =
        smc_console(SMC_TAPES,
                    SMC_LEVEL_0 "d , 1 2\n\n0, s ,\n2,1\n, the rest is ignored\n"
                                "c,d,1,1,\nl,a,1,\np,b,6,1,1,0,e\nt,16,3,\n g o\n",
                    0);
    assert_string_equal(smc_spelling("out.tap"), "CCBBAA /");
    assert_contains(smc_last_listing(console), "d , 1 2\nd , 1 2\n");
    assert_int_equal(smc_figure(console, "IWAY = "), 74);
}

static void z_starts_any_statement_again(void **state)
{
    (void)state;
    smc_spell_tape("in.tap", "BBAA CCAA AABB /");
    const char *console = smc_console(SMC_TAPES,
                                      "*JOB\n*SMC\n2Z\n1,\n"
                                      "D,5Z\nD,93,S,9,Z\nM,Z\nD,92,S,2,1,\n"
                                      "C,A,1,50,L,Z\nz\nL,A,3,L,D,1,\n"
                                      "T,17,4,4,5Z\nT,6,2,2,0,9Z\nT,6,2,2,0,E\n"
                                      "D,7,8,Z\nT,16,2,\nGO\n",
                                      0);
    assert_string_equal(smc_spelling("out.tap"), "CCAA BBAA AABB /");
    assert_int_equal(smc_count(console, "RUN="), 4);
    assert_int_equal(smc_count(console, "KEYS="), 3);
    assert_int_equal(smc_count(console, "INFILE 0001="), 3);
    assert_int_equal(smc_count(console, "OUTFILE="), 2);
    assert_lacks(console, "EXPECTED");
}

static void z_in_place_of_the_carriage_return_cancels_but_a_remark_does_not(void **state)
{
    (void)state;
    smc_spell_tape("in.tap", "BB CC AA /");
    const char *console = smc_console(SMC_TAPES,
                                      "*JOB\n*SMC\n0,Z\n1,\n"
                                      "C,1, z\nD,92,S,1,1, ZIP CODES\n"
                                      "L,A,1,Z,\nL,D,1, SIZE\n"
                                      "T,17,1,1,0,EZ\nT,18,1,1,0,E,Z\nT,6,1,1,0,E, ZZ\n"
                                      "T,5,1,Z\nT,16,1,\nGO\n",
                                      0);
    assert_string_equal(smc_spelling("out.tap"), "CC BB AA /");
    assert_int_equal(smc_count(console, "INFILE 0001="), 3);
    assert_lacks(console, "EXPECTED");
}

static void a_time_out_is_fatal_only_for_a_statement_at_level_0(void **state)
{
    (void)state;
    const char *console = smc_console("", SMC_LEVEL_0 "!wait prompt\n!wait 62\n", 1);
    assert_int_equal(smc_count(console, "TYPE-IN ERROR"), 1);
    assert_lacks(console, "SMC ENDS");

    console = smc_console("",
                          SMC_LEVEL_0 "!wait prompt\n!wait 58\nC,1,\nT,5,1,1,0,E\nT,5,1,\n"
                                      "!wait prompt\n!wait 130\nGO\n",
                          0);
    assert_int_equal(smc_count(console, "TYPE-IN ERROR"), 2);
    assert_contains(console, "SMC ENDS");
}

static void an_overlong_line_is_not_cut_short(void **state)
{
    (void)state;
    const char *console =
        smc_console("", text_of(LEVEL_1 "C,%1100s2,\nC,%1020s1,\n" TO_THE_DUMMY, "", ""), 0);
    assert_int_equal(smc_count(console, "TYPE-IN ERROR"), 1);
    assert_contains(console, "SMC ENDS");
}

static void statements_that_run_out_end_the_run(void **state)
{
    (void)state;
    smc_spell_tape("in.tap", "2, C,1, /");
    const char *console = smc_console(SMC_TAPES, "*JOB\n*K,I6\n*SMC\n", 1);
    assert_int_equal(smc_count(console, "TYPE-IN ERROR"), 1);

    write_text("deck", "*JOB\n*SMC\n1,\nC,1,\n"
                       "*JOB\n*SMC\n0,\nC,1,\nP,A,10,40,40,0,1,\nP,A,9,40,\nSECOND JOB\n"
                       "*JOB\n*SMC\n2,\n");
    const struct outcome outcome = run("cyber18 batch deck");
    assert_int_equal(outcome.status, 1);
    assert_contains(outcome.out, "EXPECTED D/T/P\nFOUND *\n");
    assert_contains(outcome.out, "\nSECOND JOB\n");
    assert_int_equal(smc_count(outcome.out, "TYPE-IN ERROR"), 1);
}

static void too_little_core_comes_after_the_last_statement(void **state)
{
    (void)state;
    /* Each pair straddles a limit. W is 11,560 with this key, and 6 more with none. */
    static const struct {
        const char *fits;
        const char *too_large;
    } limits[] = {
        {"D,92,S,1,1,\nC,A,2,5,\nT,5,4,11460,0,E\nT,5,4,\nGO\n",
         "D,92,S,1,1,\nC,A,2,5,\nT,5,4,11464,0,E\nT,5,4,\n"},
        {"D,3820,S,1,1,\nC,A,2,5,\nT,5,4,4,0,E\nT,5,4,\nGO\n",
         "D,3824,S,1,1,\nC,A,2,5,\nT,5,4,4,0,E\nT,5,4,\n"},
        {"D,92,S,1,1,\nC,A,2,5,\nT,5,4,4,0,E\nT,5,11432,\nGO\n",
         "D,92,S,1,1,\nC,A,2,5,\nT,5,4,4,0,E\nT,5,11436,\n"},
        {"M,S,1,1,\nC,A,2,5,\nT,5,5,11000,0,E\nT,5,525,\nGO\n",
         "M,S,1,1,\nC,A,2,5,\nT,5,5,11000,0,E\nT,5,530,\n"},
        {"C,1,\nT,5,1,11000,0,E\nT,5,564,\nGO\n", "C,1,\nT,5,1,11000,0,E\nT,5,565,\n"},
        {"C,1,\n" TO_THE_DUMMY,
         "D,32767,S,1,1,\nC,A,32767,32767,\nT,5,32767,32767,0,E\nT,5,32767,\n"},
    };
    for (size_t i = 0; i < sizeof limits / sizeof limits[0]; i++) {
        const char *console = smc_console(
            "--core 32k",
            text_of(SMC_LEVEL_0 "%s" SMC_LEVEL_0 "%s", limits[i].fits, limits[i].too_large), 1);
        assert_int_equal(smc_count(console, "SMC ENDS"), 1);
        assert_int_equal(smc_count(console, "TOO LITTLE CORE"), 1);
        assert_contains(smc_last_listing(console), "TOO LITTLE CORE");
    }
}

static void write_job(const char *path, const char *program, int keycnt, int filcnt)
{
    run_ok("(printf '*JOB\\n*%s\\n0,\\nD,92,S,%d,%d,\\n'; yes L,A,1,L,A,1,L,A,1,L,A,1,L,A,1, |"
           "head -%d; yes T,5,1,1,0,E | head -%d; echo T,5,92,) >%s",
           program, keycnt, filcnt, keycnt / 5, filcnt, path);
}

static void the_manuals_5000_keys_and_1000_files_fit_in_32k(void **state)
{
    (void)state;
    write_job("keys", "SMC", 5000, 1);
    write_job("files", "SMC", 5, 1000);
    const struct outcome outcome = run("cyber18 batch --core 32k --reply BY keys files");
    assert_int_equal(outcome.status, 0);
    assert_int_equal(smc_count(outcome.out, "SMC ENDS"), 2);
}

static void tables_that_outgrow_core_end_the_run_after_the_last_statement(void **state)
{
    (void)state;
    write_job("keys", "SMC", 6000, 1);
    write_job("files", "SMC", 5, 1600);
    write_job("smx", "SMX", 5, 5500);
    struct outcome outcome = run("cyber18 batch --core 32k keys files");
    assert_int_equal(outcome.status, 1);
    assert_int_equal(smc_count(outcome.out, "T,5,92,\nTOO LITTLE CORE"), 2);

    outcome = run("cyber18 batch smx");
    assert_int_equal(outcome.status, 1);
    assert_contains(outcome.out, "T,5,92,\nTOO LITTLE CORE");
}

static void z_takes_back_keys_that_outgrew_core(void **state)
{
    (void)state;
    run_ok("(printf '*JOB\\n*SMC\\n0,\\nM,S,1601,1,\\n';"
           "yes C,A,2,6,C,A,2,6,C,A,2,6,C,A,2,6, | head -400; echo Z; yes L,A,1, | head -1601;"
           "echo T,5,1,1,0,E; echo T,5,1,) >deck");
    assert_contains(run_ok("cyber18 batch --core 32k deck"), "SMC ENDS");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(every_check_names_its_parameter),
        scratch_test(the_first_mistake_is_fatal_at_level_0),
        scratch_test(statements_are_free_in_form),
        scratch_test(z_starts_any_statement_again),
        scratch_test(z_in_place_of_the_carriage_return_cancels_but_a_remark_does_not),
        scratch_test(a_time_out_is_fatal_only_for_a_statement_at_level_0),
        scratch_test(an_overlong_line_is_not_cut_short),
        scratch_test(statements_that_run_out_end_the_run),
        scratch_test(too_little_core_comes_after_the_last_statement),
        scratch_test(the_manuals_5000_keys_and_1000_files_fit_in_32k),
        scratch_test(tables_that_outgrow_core_end_the_run_after_the_last_statement),
        scratch_test(z_takes_back_keys_that_outgrew_core),
    };
    return cmocka_run_group_tests_name("Sort/Merge: statements", tests, NULL, NULL);
}
