/* ND's MSD-SORT. Its manual prints the jobs of its examples, but no data. */
#include "tests/tools/dialects/jobs.h"

/* Records of 80 bytes, CR and LF among them, with keys in columns 1 and 25. */
static const char *records_of(const char *const (*keys)[2], size_t count)
{
    const char *text = "";
    for (size_t i = 0; i < count; i++) {
        text = text_of("%s%-24s%-54s\r\n", text, keys[i][0], keys[i][1]);
    }
    return text;
}

static void write_example_data(const char *path)
{
    static const char *const keys[][2] = {
        {"OSLO", "10000"}, {"4 BERGEN", "20000"}, {"OSLO", "A0000"},
        {"OSLO", "30000"}, {"(TROMSO)", "00000"}, {"ALTA", "00000"},
    };
    write_text(path, records_of(keys, COUNT_OF(keys)));
}

static void examples_1_2_3_and_5_mean_the_same(void **state)
{
    (void)state;
    static const char *const jobs[] = {
        "@MSD-SORT\n*RECORD-DESCRIPTION 80,1,12,ASCENDING,25,5,DESCENDING\n"
        "*SORT INN-DATA, OUT-DATA\n*EXIT\n",
        "@MSD-SORT\n*REC-DE\nRECORD-LEN: 80\nKEY-POS:      1\nLEN:         12\n"
        "SEQ:         ASC,25\nLEN:         5\nSEQ:         DES\n"
        "*SORT\nINPUT-FILE: INN-DATA\nOUTPUT-FILE: OUT-DATA\n*EX\n",
        "@MSD-SORT\n*RECORD 80\nKEY-POS: 1,12,ASC,25,5,DESC\n*SORT INN-DATA\n"
        "OUTPUT-FILE: OUT-DATA\n*EX\n",
        "rec-de\n80\n1\n12\nasc 25\n5\ndes\nsort\ninn-data\n\"OUT-DATA\"\n",
    };
    static const char *const sorted[][2] = {
        {"(TROMSO)", "00000"}, {"4 BERGEN", "20000"}, {"ALTA", "00000"},
        {"OSLO", "A0000"},     {"OSLO", "30000"},     {"OSLO", "10000"},
    };
    write_example_data("INN-DATA");
    for (size_t i = 0; i < COUNT_OF(jobs); i++) {
        write_text("OUT-DATA", "");
        assert_string_equal(do_job("msd-sort", jobs[i]).out, "6 RECORDS SORTED\n");
        assert_string_equal(read_text("OUT-DATA"), records_of(sorted, COUNT_OF(sorted)));
    }
}

static void examples_4_and_6_use_the_collating_file(void **state)
{
    (void)state;
    static const char *const sorted[][2] = {
        {"ALTA", "00000"}, {"OSLO", "30000"},     {"OSLO", "10000"},
        {"OSLO", "A0000"}, {"4 BERGEN", "20000"}, {"(TROMSO)", "00000"},
    };
    write_example_data("INN-DATA:DATA");
    /* With its first character, the blank, and as it is printed. */
    for (int blank = 0; blank < 2; blank++) {
        write_text("COLL-FILE", text_of("%s,A,B,C,D,E,F,G,H,I,J,K,L,M,N\r\n"
                                        "O,P,Q,R,S,T,U,V,W,X,Y,Z,0,1,2  \r\n3 4 5 6 7 8 9\r\n",
                                        blank ? " " : ""));
        const struct outcome outcome =
            do_job("msd-sort", "@MSD-SORT\n*SCRATCH SSSSS\n*ALT-COLL-SEQ COLL-FILE\n"
                               "*REC-DE 80,1,12,ALT-AS,25,5,ALT-DES\n"
                               "*SORT INN-DATA OUT-DATA\n*EX\n");
        assert_string_equal(read_text("OUT-DATA"), records_of(sorted, COUNT_OF(sorted)));
        assert_contains(outcome.err, "job: line 2: note: SCRATCH-FILE is not used");
    }
}

static void numeric_keys_count_other_characters_as_zero(void **state)
{
    (void)state;
    write_text("F", "  12\n-  5\n+007\n-100\n1000\n 1.1\n");
    do_job("msd-sort", "R-D 6 1 4 NUMERIC-ASCENDING\nSORT F F\n");
    assert_string_equal(read_text("F"), "-100\n-  5\n+007\n  12\n 1.1\n1000\n");
    do_job("msd-sort", "R-D 6 1 4 N-D\nSORT F F\n");
    assert_string_equal(read_text("F"), "1000\n 1.1\n  12\n+007\n-  5\n-100\n");
}

static void records_need_no_line_ends(void **state)
{
    (void)state;
    write_hex("F", "0A0D03 000002 FF0A01");
    const struct outcome outcome =
        do_job("msd-sort --file 101=F",
               "@CC tape\nB-F-I 10\nBLOCK-FACTOR-OUTPUT\n20\nREC 3,3,1,A\nSORT 101 G\n");
    assert_hex("G", "FF0A01 000002 0A0D03");
    assert_contains(outcome.err, "job: line 2: note: BLOCK-FACTOR-INPUT has no effect");
    assert_contains(outcome.err, "job: line 3: note: BLOCK-FACTOR-OUTPUT has no effect");
}

static void the_record_length_counts_cr_and_lf(void **state)
{
    (void)state;
    /* Each of these is also a whole number of records of 4 bytes. */
    write_text("F", "d1\nc2\nb3\na4\n");
    do_job("msd-sort", "REC 4 1 1 ASC\nSORT F G\n");
    assert_string_equal(read_text("G"), "a4\nb3\nc2\nd1\n");
    write_text("F", "dddd\r\ncccc\r\n");
    const struct outcome outcome = try_job("msd-sort", "REC 4 1 1 ASC\nSORT F G\n");
    assert_int_equal(outcome.status, 2);
    assert_contains(outcome.err,
                    "F: ILL. RECORD LENGTH (410B): line 1 is 6 bytes with its CR and LF, not 4");
    write_text("F", "abcde");
    assert_contains(try_job("msd-sort", "REC 4 1 1 ASC\nSORT F G\n").err, "ILL. RECORD LENGTH");
    assert_string_equal(read_text("G"), "a4\nb3\nc2\nd1\n");
}

static void a_bad_collating_file_is_reported_with_its_place(void **state)
{
    (void)state;
    static const char job[] = "A-C-S C\nREC 3 1 1 ALT-ASC\nSORT F G\n";
    write_text("F", "a\r\n");
    write_text("C", "A,B\nC,DE\n");
    assert_contains(try_job("msd-sort", job).err,
                    "C: line 2, column 4: ERROR IN SPECIFYING ALTERNATIVE COLLATING SEQUENCE");
    write_text("C", "");
    assert_contains(try_job("msd-sort", job).err, "it lists no character");
    write_text("C", "A,B,A\n");
    assert_contains(try_job("msd-sort", job).err, "C: line 1, column 5: ERROR IN SPECIFYING");
}

static void a_long_file_is_merged(void **state)
{
    (void)state;
    run_ok("awk 'BEGIN { for (n = 3000; n > 0; n--) printf \"%%78d\\r\\n\", n }' >F");
    assert_string_equal(do_job("msd-sort", "REC 80 73 6 NUM-ASC\nSORT F G\n").out,
                        "MERGE STARTED\n3000 RECORDS SORTED\n");
    run_ok("LC_ALL=C sort F | cmp - G");
}

static void help_lists_the_commands(void **state)
{
    (void)state;
    const char *help = do_job("msd-sort", "HELP\nEXIT\n").out;
    assert_contains(help, "RECORD-DESCRIPTION <record-len> <key-pos> <len> <seq>");
    assert_contains(help, "SORT <input-file> <output-file>\n");
}

static void mistakes_get_nd_s_words(void **state)
{
    (void)state;
    static const struct mistake mistakes[] = {
        {"REC 80,1,X\n", "line 1, column 10: ERROR IN DECIMAL NUMBER"},
        {"SCRATCH 108\n", "line 1, column 9: ERROR IN OCTAL NUMBER"},
        {"REC 80,1,2\nUP\n", "line 2, column 1: NO SUCH COLLATING SEQUENCE"},
        {"REC 80,1,2,ALT\n", "line 1, column 12: NO SUCH COLLATING SEQUENCE"},
        {"R 9 1 1 A 2 1 A 3 1 A 4 1 A 5 1 A 6 1 A 7 1 A 8 1 A\n",
         "line 1, column 47: TOO MANY KEYS"},
        {"REC 300 1 200 A 201 56 D\n", "line 1, column 17: TOO LONG TOTAL KEY"},
        {"REC 0\n", "line 1, column 5: ILL. RECORD LENGTH"},
        {"REC 10 8 4 A\n", "line 1, column 8: a key must be one or more of the record's bytes"},
        {"REC 9 1 1 ALT-A\nSORT A B\n", "line 1, column 7: ERROR IN SPECIFYING ALTERNATIVE"},
        {"SORT A B\n", "line 1, column 1: SORT needs a RECORD-DESCRIPTION"},
        {"REC 9 1 1 A\nSORT A\n", "line 2, column 7: the job ends where OUTPUT-FILE is wanted"},
        {"REC 9 1 1 A\nSORT A B C\n", "line 2, column 10: too many parameters for SORT"},
        {"REC 9 1 1 A\n", "line 1, column 12: the job ends before its SORT or EXIT"},
        {"*MERGE\n", "line 1, column 2: no such command MERGE"},
        {"BLOCK 5\n", "line 1, column 1: ambiguous command BLOCK"},
        {"@DELETE-FILE A\n", "line 1, column 2: @DELETE-FILE is refused"},
    };
    check_mistakes("msd-sort", mistakes, COUNT_OF(mistakes));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(examples_1_2_3_and_5_mean_the_same),
        scratch_test(examples_4_and_6_use_the_collating_file),
        scratch_test(numeric_keys_count_other_characters_as_zero),
        scratch_test(records_need_no_line_ends),
        scratch_test(the_record_length_counts_cr_and_lf),
        scratch_test(a_bad_collating_file_is_reported_with_its_place),
        scratch_test(a_long_file_is_merged),
        scratch_test(help_lists_the_commands),
        scratch_test(mistakes_get_nd_s_words),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
