/* HP's key types, record forms, job streams and errors. */
#include "tests/tools/dialects/jobs.h"

static void check_binary_key(const char *key, int record_bytes, const char *input,
                             const char *output)
{
    write_hex("IN", input);
    do_job("hp3000", text_of("INPUT IN,,%d\nOUTPUT OUT\nKEY %s\nEND\n", record_bytes, key));
    assert_hex("OUT", output);
}

static void binary_keys_sort_by_value(void **state)
{
    (void)state;
    check_binary_key("2,INT", 3, "0A0002 0BFFFB 0C8000 0D7FFF 0E000A",
                     "0C8000 0BFFFB 0A0002 0E000A 0D7FFF");
    check_binary_key("1,DOUBLE,DESC", 4, "FFFFFFFF 00010000 0000FFFF",
                     "00010000 0000FFFF FFFFFFFF");
    /* 1, -1, 0.5, -2 and 0 */
    check_binary_key("1,R", 4, "40000000 C0000000 3FC00000 C0400000 00000000",
                     "C0400000 C0000000 00000000 3FC00000 40000000");
    check_binary_key("1,LONG", 8, "4000000000000001 C000000000000001 4000000000000000",
                     "C000000000000001 4000000000000000 4000000000000001");
    check_binary_key("1,2,PACKED", 2, "123C 123D 002B 999D 010F", "999D 123D 002B 010F 123C");
    check_binary_key("1,2,PACKED*", 2, "901C 002C 705D", "705D 901C 002C");
}

static void check_text_key(const char *key, const char *input, const char *output)
{
    assert_string_equal(
        do_job("hp3000", text_of("I *\nO *\nK %s\nE\n%s:EOD\n", key, lines_of(input))).out,
        lines_of(output));
}

static void display_keys_sort_by_value(void **state)
{
    (void)state;
    check_text_key("1,3,DI", "12C 12L 124 00} 01{ 99R", "99R 12L 00} 01{ 12C 124");
    check_text_key("1,3,DISPLAY,DESC", "00A 00J 002", "002 00A 00J");
    check_text_key("1,3,DISPLAY-L", "A23 J23 }01 099", "J23 }01 099 A23");
    check_text_key("1,4,DISPLAY-TRAILING-SIGN-S", "123+ 123- 007+ 007-", "123- 007- 007+ 123+");
    check_text_key("1,4,DISPLAY-LEADING-SIGN-SEPARATE", "+123 -123 +007 -007",
                   "-123 -007 +007 +123");
}

static void a_bad_digit_is_reported_with_its_record(void **state)
{
    (void)state;
    write_text("IN", "12C\n1?3\n");
    const struct outcome outcome = try_job("hp3000", "I IN\nO OUT\nK 1,3,DI\nE\n");
    assert_int_equal(outcome.status, 1);
    assert_contains(outcome.err, "job: line 4, column 1: IN: record 2, column 2: a bad digit");
}

static void altseq_applies_to_byte_keys_only(void **state)
{
    (void)state;
    assert_string_equal(do_job("hp3000", "DATA A SEQ A\nA \"BA\"=\"AB\"\nLANGUAGE NATIVE-3000\n"
                                         "I *\nO *\nK 1,1,CHARACTER;2,1\nE\nBA\nAA\nBB\nAB\n")
                            .out,
                        lines_of("AB AA BB BA"));
}

static void ebcdic_data_sorts_in_either_order(void **state)
{
    (void)state;
    static const char job[] = ":FILE IN;REC=1\nDATA E SEQ %s\nI IN\nO OUT\nK %s\nE\n";
    write_hex("IN", "F1D2 81C1 C1F3");
    do_job("hp3000", text_of(job, "E", "1,1"));
    assert_hex("OUT", "81C1 C1F3 F1D2");
    do_job("hp3000", text_of(job, "A", "1,1"));
    assert_hex("OUT", "F1D2 C1F3 81C1");
    do_job("hp3000", text_of(job, "E", "2,1,DISPLAY"));
    assert_hex("OUT", "F1D2 81C1 C1F3");
}

static void short_lines_are_blank_filled_and_ties_keep_their_order(void **state)
{
    (void)state;
    assert_string_equal(
        do_job("hp3000", "I *\nO *\nK 2,3\nE\n1A  \n2A\n3A\t\n4\n\n5A \n:EOD\n").out,
        "4\n\n3A\t\n1A  \n2A\n5A \n");
    write_text("X", "1A\n2B\n");
    write_text("Y", "3A\n4B\n");
    assert_string_equal(
        do_job("hp3000", ":RUN MERGE.PUB.SYS\nI Y,$STDIN,X\nO $STDLIST,50000\nK 2,1\nE\n5A\n:EOD\n")
            .out,
        lines_of("3A 5A 1A 4B 2B"));
}

static void commands_continue_and_the_last_counts(void **state)
{
    (void)state;
    write_text("B", "b1\na2\n");
    assert_string_equal(do_job("hp3000", "in nothing\nkey 2,1\nreset\ninp &\n>>B\no x,num\n"
                                         "out $stdlist\nke 1,&\n 1,by&\nte\nen\n")
                            .out,
                        "a2\nb1\n");
}

static void a_job_stream_carries_record_lengths_from_step_to_step(void **state)
{
    (void)state;
    write_hex("X", "0003 FFFF");
    write_hex("Y", "000A 0001");
    const struct outcome outcome =
        do_job("hp3000", "!JOB NIGHT,MGR.ACCT\n!COMMENT \xC3\xA5 two sorts\n!PURGE Z\n"
                         "!FILE SORTSCR;DEV=2\n!FILE RAW=Y,OLD;REC=-2,,F,BINARY\n"
                         "!RUN SORT.PUB.SYS;MAXDATA=15000\nI X,100,2\nO X2\nK 1,I\nE\n"
                         "!RUN SORT.PUB.SYS\nI *RAW\nO Y2\nK 1,I\nE\n!RESET @\n"
                         "!RUN MERGE.PUB.SYS\nI X2,Y2\nO Z\nK 1,I\nE\n"
                         "!RUN SORT.PUB.SYS\nI *\nO W\nK 1,1\nE\nb\n:FILE\n!EOD\n!EOJ\n");
    assert_hex("Z", "FFFF 0001 0003 000A");
    assert_string_equal(read_text("W"), ":FILE\nb\n");
    assert_contains(outcome.err, "job: line 3: note: :PURGE is passed over");
    assert_contains(outcome.err, "job: line 4: note: :FILE SORTSCR has no effect");
    assert_contains(outcome.err, "job: line 6: note: MAXDATA has no effect");
    assert_contains(outcome.err, "job: line 7: note: the number of records has no effect");
}

static void a_failed_step_ends_its_job_unless_it_continues(void **state)
{
    (void)state;
    write_text("IN", "x\n");
    const struct outcome outcome =
        try_job("hp3000", ":JOB A.B\n:CONTINUE\nI NONE\nK 1,1\nE\nI IN\nO FIRST\nK 1,1\nE\n"
                          "I NONE\nK 1,1\nE\nI IN\nO SECOND\nK 1,1\nE\n:EOJ\n"
                          ":JOB A.B\nI IN\nO THIRD\nK 1,1\nE\n:EOJ\n");
    assert_int_equal(outcome.status, 2);
    assert_contains(outcome.err, "job: line 3, column 3: NONE: cannot open");
    assert_string_equal(run_ok("LC_ALL=C ls"), lines_of("FIRST IN THIRD job"));
}

static void records_must_fit_what_the_job_says(void **state)
{
    (void)state;
    write_text("IN", "12345\n");
    assert_contains(try_job("hp3000", "I IN\nK 1,INT\nE\n").err,
                    "IN: binary records need a length: give :FILE name;REC=-bytes");
    assert_contains(try_job("hp3000", "I IN,,4\nK 1,INT\nE\n").err,
                    "IN: 6 bytes are not a whole number of records of 4 bytes");
    assert_contains(try_job("hp3000", ":FILE IN;REC=-4\nI IN\nK 1,1\nE\n").err,
                    "IN: line 1 has 5 bytes, and the job's records hold 4");
    do_job("hp3000 --record-bytes 2", "I IN\nK 1,INT,DESC\nE\n");
    assert_string_equal(read_text("OUTPUT"), "5\n3412");
    do_job("hp3000", ":FILE IN;REC=-3\nI IN,,2\nK 1,INT,DESC\nE\n");
    assert_string_equal(read_text("OUTPUT"), "4512");
}

static void mistakes_get_hp_s_numbers(void **state)
{
    (void)state;
#define MERGE ":RUN MERGE.PUB.SYS\n"
    static const struct mistake mistakes[] = {
        {"\n  SORT IT\n", "line 2, column 3: SORT error 5: ILLEGAL COMMAND"},
        {"INPUT A\nEND\n", "line 2, column 1: SORT error 6: NO KEYS WERE SPECIFIED"},
        {"O A23456789012345678901234567890123456\n", "line 1, column 3: SORT error 7: FILENAME"},
        {"KEY 1 5\n", "line 1, column 7: SORT error 8: MISSING COMMA"},
        {"INPUT A, B\n", "line 1, column 10: SORT error 9: ILLEGAL NUMBER OF RECORDS"},
        {"INPUT A,0\n", "line 1, column 9: SORT error 10: NUMBER OF RECORDS TOO LARGE"},
        {"INPUT A,,X\n", "line 1, column 10: SORT error 11: ILLEGAL RECORD SIZE"},
        {"INPUT A,,4001\n", "line 1, column 10: SORT error 12: RECORD SIZE TOO LARGE"},
        {"KEY 1,1\nEND NOW\n", "line 2, column 5: SORT error 13: TOO MANY PARAMETERS"},
        {"OUTPUT A,B\n", "line 1, column 10: SORT error 15: MISSING NUM OR KEY"},
        {"KEY X,1\n", "line 1, column 5: SORT error 16: ILLEGAL POSITION"},
        {"KEY 1,1;&\n 0,1\n", "line 2, column 2: SORT error 17: POSITION OUT OF RANGE"},
        {"OUTPUT\n", "line 1, column 7: SORT error 18: MISSING PARAMETER"},
        {"KEY 1,99999999999999999999\n", "line 1, column 7: SORT error 19: LENGTH OUT OF RANGE"},
        {"KEY 1,5X\n", "line 1, column 7: SORT error 20: LENGTH PARAMETER NOT AN INTEGER"},
        {"KEY 1,PACKED\n", "line 1, column 7: SORT error 21: LENGTH NOT SPECIFIED"},
        {"KEY 1,5,BYTE,UP\n", "line 1, column 14: SORT error 22: MISSING DESC"},
        {"K 1,3000;2,3000\nE\n", "line 1, column 10: SORT error 27: SUM OF KEYFIELDS"},
        {"I $NULL\nK 1,1\nE\n", "line 1, column 3: SORT error 39: $NULL IS NOT A VALID INPUT"},
        {"LANGUAGE 14\n", "line 1, column 10: SORT error 40: INVALID LANGUAGE ID"},
        {"L IS LATIN\n", "line 1, column 6: SORT error 41: THE LANGUAGE SPECIFIED IS NOT"},
        {MERGE "INPUT (A,B)\n", "line 2, column 7: MERGE error 9: MISSING PARAMETER"},
        {MERGE "OUTPUT A,NUM\n", "line 2, column 10: MERGE error 10: ILLEGAL NUMBER OF RECORDS"},
        {MERGE "KEY 0,1\n", "line 2, column 5: MERGE error 16: POSITION OUT OF RANGE"},
        {MERGE "KEY 1,1\nEND\n", "line 3, column 1: MERGE error 24: NO INPUT FILES"},
        {"INPUT A\nKEY 1,1\n", "line 2, column 8: the commands before this point have no END"},
        {":JOB\n", "line 1, column 5: the commands before this point have no END"},
        {"O *,NUM\nK 1,1\nE\n", "line 1, column 3: NUM writes binary numbers"},
    };
    check_mistakes("hp3000", mistakes, COUNT_OF(mistakes));
}

static void what_cannot_be_honoured_is_refused_by_name(void **state)
{
    (void)state;
    static const struct mistake refused[] = {
        {":RUN FCOPY.PUB.SYS\n", "line 1, column 6: :RUN FCOPY.PUB.SYS is refused"},
        {"K 1,1\n>:touch made\nE\n", "line 2, column 3: :touch is refused"},
        {":FILE OUT;ACC=APPEND\n", "line 1, column 15: ACC=APPEND is refused"},
        {":FILE TEXT=CMDS\n", "line 1, column 7: :FILE TEXT is refused"},
        {":RUN SORT.PUB.SYS;STDIN=CMDS\n", "line 1, column 19: STDIN= is refused"},
        {"I $OLDPASS\nK 1,1\nE\n", "line 1, column 3: $OLDPASS is refused"},
        {"DATA E SEQ E\nK 1,2,DISPLAY-L\nE\n", "line 2, column 3: DISPLAY-LEADING-SIGN is refused"},
    };
    check_mistakes("hp3000", refused, COUNT_OF(refused));
}

static void a_session_may_be_copied_whole(void **state)
{
    (void)state;
    write_text("A", lines_of("A23 J23"));
    static const char session[] =
        ":RUN SORT.PUB.SYS\nHP32214C.02.02 SORT/3000 MON, SEP 22, 1980, 9:00 AM\n"
        "(C) HEWLETT-PACKARD CO. 1980\n>INPUT A\n>OUTPUT B\n>KEY 1, 3, DISPLAY-LEADING SIGN\n>END\n"
        "%s\n   STATISTICS\nNUMBER OF RECORDS = 2\nELAPSED TIME (MINUTES) = .01\nEND OF PROGRAM\n";
    const struct mistake refusal = {text_of(session, "PURGE OLD OUTPUT FILE B.PUB.ACCT ? NO"),
                                    "line 8, column 36: only YES is taken"};
    assert_contains(try_job("hp3000", refusal.job).err, refusal.message);
    do_job("hp3000", text_of(session, "PURGE OLD OUTPUT FILE B.PUB.ACCT ? YES"));
    do_job("hp3000", text_of(session, "YES"));
    assert_string_equal(read_text("B"), lines_of("J23 A23"));
}

static void an_editor_s_line_numbers_are_dropped(void **state)
{
    (void)state;
    assert_string_equal(
        run_ok("printf '%%-72s%%08d\\n' 'I *' 1000 'O *,KEY' 2000 'K 1,&' 3000 2 4000 "
               "E 5000 b2 6000 a1 7000 :EOD 8000 | cyber18 batch --dialect hp3000 -"),
        lines_of("a1 b2"));
}

static void a_run_that_falls_into_the_data_is_noted(void **state)
{
    (void)state;
    assert_contains(do_job("hp3000", "I *\nO *\nK 1,1\nE\nb\n:RUN SORT.PUB.SYS\n").err,
                    "line 6: note: this line is taken as data");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(binary_keys_sort_by_value),
        scratch_test(display_keys_sort_by_value),
        scratch_test(a_bad_digit_is_reported_with_its_record),
        scratch_test(altseq_applies_to_byte_keys_only),
        scratch_test(ebcdic_data_sorts_in_either_order),
        scratch_test(short_lines_are_blank_filled_and_ties_keep_their_order),
        scratch_test(commands_continue_and_the_last_counts),
        scratch_test(a_job_stream_carries_record_lengths_from_step_to_step),
        scratch_test(a_failed_step_ends_its_job_unless_it_continues),
        scratch_test(records_must_fit_what_the_job_says),
        scratch_test(mistakes_get_hp_s_numbers),
        scratch_test(what_cannot_be_honoured_is_refused_by_name),
        scratch_test(a_session_may_be_copied_whole),
        scratch_test(an_editor_s_line_numbers_are_dropped),
        scratch_test(a_run_that_falls_into_the_data_is_noted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
