/* The appendixes: tables as they stand in core, and the merge tree. */
#include "tests/smc/harness.h"

/* At the first READY FILE, checks the words that a member of the fixed tables points to. */
static void assert_table(const char *statements, size_t pointer, const char *words)
{
    smc_console("",
                text_of(SMC_LEVEL_0 "%s!expect READY FILE\n!assert *%04zX %s\nBY\n", statements,
                        pointer, words),
                0);
}

static const char *merge_of(int files)
{
    const char *statements = text_of("M,S,1,%d,\nL,A,1,\n", files);
    for (int file = 0; file < files; file++) {
        statements = text_of("%sT,5,1,1,0,E\n", statements);
    }
    return text_of("%sT,5,1,\n", statements);
}

/* The TSA follows the sequence number array. */
static void figure_f_1(void **state)
{
    (void)state;
    assert_table(merge_of(10), SMC_FIXED(tournament.sequences),
                 "0 1 2 3 4 5 6 7 8 9   8 6 4 2 9 7 5 3 1");
}

static void an_odd_tournament_has_a_losing_dummy(void **state)
{
    (void)state;
    assert_table(merge_of(9), SMC_FIXED(tournament.sequences),
                 "0 1 2 3 4 5 6 7 8 7FFF   8 6 4 2 9 7 5 3 1");
}

static void assert_key_table(int keycnt, const char *keys, const char *words)
{
    assert_table(text_of("M,S,%d,1,\n%s\nT,5,23,23,0,E\nT,5,23,\n", keycnt, keys), SMC_FIXED(keys),
                 words);
}

/* The figure's numbers are decimal, and these are hexadecimal. */
static void figure_i_3(void **state)
{
    (void)state;
    assert_key_table(8, "L,A,1,C,D,3,20,F,D,23,C,A,28,6,C,A,34,5,C,D,39,3,C,A,43,2,S,D,45,",
                     "0 cmpla  1 cmpwd 0B  0B cmpfd  0D cmpcla 0E cmpwa 10 10 cmpcua "
                     "10 cmpcla 11 cmpwa 13  13 cmpld 14 cmpcud  15 cmpla  16 cmpsd  FFFF");
}

static void the_key_table_rules_that_the_figure_leaves_out(void **state)
{
    (void)state;
    assert_key_table(6, "F,A,1,S,A,3,L,D,5,C,D,2,1,C,A,3,1,C,D,4,2,",
                     "0 cmpfa  1 cmpsa  2 cmpld  0 cmpcld  1 cmpcua  1 cmpcld 2 cmpcud  FFFF");
    assert_key_table(4, "C,A,2,3,C,D,2,4,C,A,1,4,C,D,1,7,",
                     "0 cmpcla 1 cmpla  0 cmpcld 1 cmpld 2 cmpcud  0 cmpwa 2  0 cmpwd 3 3 cmpcud "
                     "FFFF");
}

static void appendix_h(void **state)
{
    (void)state;
    smc_reversed_tape("in.tap", 57 * 4);
    const char *listing = smc_last_listing(smc_console(
        SMC_TAPES, SMC_LEVEL_0 "D,2400,S,1,1,\nL,A,1,\nT,6,40,8960,0,E\nT,16,40,\nGO\n", 0));
    assert_contains(listing, "G = 0004\nIWAY = 0003\nFWAY = 0004\n");
    assert_contains(listing, "SEQUENCES = 0057\n");
    assert_contains(listing, "1STWAY = 0002\nU = 0146\n");
    assert_contains(listing, "RECORDS OUT = 00000584\nFINAL-MERGE BEGINS"); /* 146 strings of 4 */
    smc_assert_counts_up("out.tap", 57 * 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(figure_f_1), scratch_test(an_odd_tournament_has_a_losing_dummy),
        scratch_test(figure_i_3), scratch_test(the_key_table_rules_that_the_figure_leaves_out),
        scratch_test(appendix_h),
    };
    return cmocka_run_group_tests_name("Sort/Merge: tables", tests, NULL, NULL);
}
