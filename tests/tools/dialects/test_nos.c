/* CDC's Sort/Merge 4. Its manual has tables and one example, of signs, but no whole job. */
#include "common/random.h"
#include "tests/tools/dialects/jobs.h"

#include <stdlib.h>
#include <string.h>

static const char *sorted_by(const char *directives, const char *lines)
{
    return do_job("nos", text_of("SORT\nFILE,INPUT=INPUT,OUTPUT=OUTPUT\n%s\nOPTIONS,RETAIN\nEND\n"
                                 "~eor\n%s~eoi\n",
                                 directives, lines))
        .out;
}

static void check_order(const char *directives, const char *input, const char *output)
{
    assert_string_equal(sorted_by(directives, lines_of(input)), lines_of(output));
}

static void signs_are_overpunched_or_separate(void **state)
{
    (void)state;
    check_order("FIELD,N(1,3,DISPLAY,SIGN)\nKEY,N", "20A 202 201 20J 20< 00! 20K",
                "20K 20J 00! 20< 20A 201 202");
    check_order("FIELD,N(1,3,DISPLAY,SIGN,LEADING)\nKEY,N(D)", "K01 B01 100", "B01 100 K01");
    check_order("FIELD,N(1,3,DISPLAY,SIGN,LEADING,SEPARATE)\nKEY,N(B)", "-01 +01 -20 +20",
                "+20 +01 -01 -20");
    check_order("FIELD,N(1,3,DISPLAY,SIGN,,SEPARATE)\nKEY,N(A)", "01- 01+ 20- 20+",
                "20- 01- 01+ 20+");
}

static const char *one_a_line(const char *characters)
{
    const char *lines = "";
    for (; *characters != '\0'; characters++) {
        lines = text_of("%s%c\n", lines, *characters);
    }
    return lines;
}

/* The manual's table, with CDC's graphics as the ASCII characters of the same display code. */
static void the_standard_sequences_are_the_manual_s(void **state)
{
    (void)state;
    static const char ascii6[] =
        " !\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_";
    static const char display[] =
        ":ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-*/()$= ,.#[]%\"_!&'?<>@\\^;";
    static const char cobol6[] =
        " @%[_#&'?>\\^.);+$*-/,(=\"<ABCDEFGHI!JKLMNOPQR]STUVWXYZ:0123456789";
    static const char intbcd[] =
        "0123456789:=\"@%[+ABCDEFGHI<.)\\^;-JKLMNOPQR!$*'?> /STUVWXYZ],(_#&";
    static const char *const cases[][3] = {
        {"FIELD,C(1,1,DISPLAY)\nKEY,C", display, ascii6},
        {"FIELD,C(1,1,DISPLAY)\nKEY,C(A,DISPLAY)", ascii6, display},
        {"FIELD,C(1,1,DISPLAY)\nKEY,C(,COBOL6)", ascii6, cobol6},
        {"FIELD,C(1,1,DISPLAY)\nKEY,C\nSEQUENCE,COBOL6", ascii6, cobol6},
        {"FIELD,C(1,1,INTBCD)\nKEY,C", ascii6, intbcd},
        {"FIELD,C(1,1,LOGICAL)\nKEY,C", ascii6, display},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_string_equal(sorted_by(cases[i][0], one_a_line(cases[i][1])),
                            one_a_line(cases[i][2]));
    }
}

static void own_sequences_put_the_rest_last_and_equal(void **state)
{
    (void)state;
    check_order("FIELD,C(1,1,DISPLAY)\nKEY,C(A,MINE)\nSEQUENCE,MINE(Z,51,1,\n,56)", "B , 1 A ( z",
                "z ( 1 , B A");
    check_order("FIELD,C(1,1,INTBCD)\nKEY,C\nSEQUENCE,(73,74)", "A ( ,", ", ( A");
    check_order("FIELD,C(1,2,DISPLAY)\nKEY,C\nSEQUENCE,(A, ,B)", "AB A AA", "AA A AB");
    check_order("FIELD,C(1,1,DISPLAY)\nKEY,C(A,ASCII6)\nEQUATE,ASCII6(A,Z,M)(9,0)", "Z M N A L 1 9",
                "9 1 L Z M A N");
}

static void bytesize_scales_the_fields(void **state)
{
    (void)state;
    check_order("FIELD,C(2,1,DISPLAY)\nBYTESIZE,12\nKEY,C", "AAZA ZZAB BBAA", "BBAA ZZAB AAZA");
    /* The low three bits of the display codes 07, 10 and 11. */
    check_order("FIELD,C(.4,.3,LOGICAL)\nKEY,C", "G I H", "H I G");
}

/* Words of 60 bits, end to end, as hexadecimal. */
static const char *hex_of_words(const uint64_t *words, size_t count)
{
    const char *hex = "";
    for (size_t i = 0; i < count; i++) {
        hex = text_of("%s%015llX", hex, (unsigned long long)words[i]);
    }
    return text_of("%s%s", hex, count % 2 == 1 ? "0" : "");
}

static void check_packed(const char *fields, int characters, const char *input, const char *output)
{
    write_hex("IN", input);
    do_job("nos", text_of("FILE(IN,BT=C,RT=F,FL=%d)\nSORT\nFILE,SORT=IN,OUTPUT=OUT\n%s\nEND\n",
                          characters, fields));
    assert_hex("OUT", output);
}

static uint64_t negative(uint64_t word)
{
    return ~word & 077777777777777777777;
}

static void packed_words_sort_by_value(void **state)
{
    (void)state;
    const uint64_t integers[] = {5, negative(1), 037777777777777777777, 0, negative(300)};
    const uint64_t signed_order[] = {negative(300), negative(1), 0, 5, 037777777777777777777};
    const uint64_t unsigned_order[] = {0, 5, 037777777777777777777, negative(300), negative(1)};
    const char *input = hex_of_words(integers, 5);
    check_packed("FIELD,W(1,10,INTEGER)\nKEY,W", 10, input, hex_of_words(signed_order, 5));
    check_packed("BYTESIZE,60\nFIELD,W(1,1,LOGICAL)\nKEY,W", 10, input,
                 hex_of_words(unsigned_order, 5));

    const uint64_t one = 017204000000000000000;
    const uint64_t four = 017224000000000000000;
    const uint64_t unnormalised_three = 020000000000000000003;
    const uint64_t floats[] = {four, negative(one), unnormalised_three, one, negative(four), 0};
    const uint64_t by_value[] = {negative(four), negative(one), 0, one, unnormalised_three, four};
    check_packed("FIELD,W(1,.60,FLOAT)\nKEY,W", 10, hex_of_words(floats, 6),
                 hex_of_words(by_value, 6));
}

static void packed_characters_follow_their_field_s_code(void **state)
{
    (void)state;
    /* Four codes a record. The first are 01, 21 and 34: A P 1 in display code, 1 A ) in BCD. */
    static const char input[] = "040000 440000 700000";
    check_packed("FIELD,C(1,1,DISPLAY)\nKEY,C(A,ASCII6)", 4, input, "700000 040000 440000");
    check_packed("FIELD,C(1,1,INTBCD)\nKEY,C(A,COBOL6)", 4, input, "700000 440000 040000");
    do_job("nos --record-bytes 1", "SORT\nFILE,INPUT=IN,OUTPUT=OUT\nFIELD,B(.3,.6,LOGICAL)\n"
                                   "KEY,B(D)\nEND\n");
    assert_string_equal(run_ok("head -c 1 OUT"), "\x70");
    assert_int_equal(read_bytes("OUT").length, 9);
}

static int by_field(const void *one, const void *other)
{
    const uint64_t *words[] = {one, other};
    const uint64_t fields[] = {*words[0] << 9 >> 23, *words[1] << 9 >> 23};
    return (fields[0] > fields[1]) - (fields[0] < fields[1]);
}

static void a_bit_field_may_lie_anywhere(void **state)
{
    (void)state;
    struct random random = {1};
    uint64_t words[101];
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        words[i] = (uint64_t)random_next(&random) << 28 ^ random_next(&random);
    }
    const char *input = hex_of_words(words, COUNT_OF(words));
    qsort(words, COUNT_OF(words), sizeof words[0], by_field);
    check_packed("FIELD,B(1.6,6.5,LOGICAL)\nKEY,B", 10, input,
                 hex_of_words(words, COUNT_OF(words)));
}

static void a_whole_job_sorts_and_merges(void **state)
{
    (void)state;
    write_text("RAW", lines_of("B2 A1"));
    write_text("MORE", lines_of("A3"));
    write_text("READY", lines_of("A2 C1"));
    const struct outcome outcome = do_job(
        "nos",
        text_of("PAYROLL,T100.\nUSER,SMITH,SECRET.\nGET,NEW=RAW.\nFILE(NEW,BT=C,RT=Z,FL=80)\n"
                "SORTMRG(7C,I=INPUT/NR,MO=8)\n7/8/9\n"
                "* \xE2\x89\xA0 comments are free\n  SORT,VAR=POLYPHASE\nTAPE,T1,T2,T3\n"
                "%-72sSRT00040\n,MERGE=READY(CU),OUTPUT=ALL\n"
                "FIELD(LETTERFIELD(1,1,DISPLAY),\n* between\n,DIGIT(2,1,DISPLAY))\n"
                "key,letterf(a),digit(d)\nOPTIONS,VERIFY,ORDER(4),DUMP(100),COMPARE\nEND\n"
                "MERGE\nFILE,MERGE=ALL,OUTPUT=OUTPUT\nFIELD,F(1,1,DISPLAY)\nKEY,F\nEND\n"
                "6/7/8/9\n",
                "FILE,INPUT=NEW,MORE"));
    assert_string_equal(read_text("ALL"), lines_of("A3 A2 A1 B2 C1"));
    assert_string_equal(outcome.out, read_text("ALL"));
    assert_contains(outcome.err, "job: line 8: note: VAR has no effect");
    assert_contains(outcome.err, "job: line 9: note: TAPE has no effect");
    assert_contains(outcome.err, "job: line 16: note: ORDER has no effect");
    assert_lacks(outcome.err, "SECRET");
}

static void input_is_a_host_file_if_no_data_follows(void **state)
{
    (void)state;
    write_text("INPUT", lines_of("B A"));
    static const char job[] =
        "SORT\nFILE,INPUT=INPUT,OUTPUT=OUTPUT\nFIELD,F(1,1,DISPLAY)\nKEY,F\nEND\n";
    assert_string_equal(do_job("nos", text_of("%s\n", job)).out, lines_of("A B"));
    assert_string_equal(do_job("nos", text_of("%s6/7/8/9\n", job)).out, lines_of("A B"));
}

static void only_verify_loses_the_output_of_an_unsorted_merge(void **state)
{
    (void)state;
    static const char job[] =
        "MERGE\nFILE,MERGE=X,Y,OUTPUT=Z\nFIELD,F(1,1,DISPLAY)\nKEY,F\n%sEND\n";
    write_text("X", lines_of("A C B"));
    write_text("Y", lines_of("D"));
    write_text("Z", "old\n");
    struct outcome outcome = try_job("nos", text_of(job, "OPTIONS,VERIFY\n"));
    assert_int_equal(outcome.status, 1);
    assert_contains(outcome.err, "X: line 3 is out of order");
    assert_string_equal(read_text("Z"), "old\n");

    outcome = try_job("nos", text_of(job, "OPTIONS,VERIFY\nOPTIONS,NODUMP\n"));
    assert_int_equal(outcome.status, 1);
    assert_contains(outcome.err, "X: line 3 is out of order");
    assert_string_equal(read_text("Z"), lines_of("A C B D"));
}

static void mistakes_get_their_place(void **state)
{
    (void)state;
#define RUN "SORT\nFILE,INPUT=A,OUTPUT=B\n"
    static const struct mistake mistakes[] = {
        {RUN "FEILD,A(1,1,DISPLAY)\n", "line 3, column 1: FEILD is no directive"},
        {RUN "FIELD,A(0,1,DISPLAY)\n", "line 3, column 9: the start is"},
        {RUN "FIELD,A(1,1,\n,ASCII)\n", "line 4, column 2: the type is LOGICAL"},
        {RUN "FIELD,A(1,1,DISPLAY\n", "line 3, column 20: ')' is wanted"},
        {RUN "FIELD,A(1,1,LOGICAL,SIGN)\n", "line 3, column 21: only a DISPLAY field"},
        {RUN "FIELD,1A(1,1,DISPLAY)\n", "line 3, column 7: a name is a letter"},
        {RUN "FIELD,SURNAME1(1,1,DISPLAY),SURNAME2(2,1,DISPLAY)\n", "line 3, column 29: another"},
        {RUN "FIELD,A(1,5,INTEGER)\nKEY,A\nEND\n", "line 3, column 7: a field of type INTEGER"},
        {RUN "FIELD,A(1.2,1,DISPLAY)\nKEY,A\nEND\n", "line 3, column 7: a DISPLAY field that is"},
        {RUN "KEY,A(UP)\n", "line 3, column 7: the order is A or D"},
        {RUN "KEY,A\nEND\n", "line 3, column 5: no FIELD defines A"},
        {RUN "FIELD,A(1,1,DISPLAY)\nKEY,A(A,EBCDIC)\nEND\n", "line 4, column 9: 'EBCDIC' is not"},
        {RUN "SEQUENCE,S(A,51B)\n", "line 3, column 14: one of the 64 characters"},
        {RUN "FIELD,A(1,1,DISPLAY)\nKEY,A\nSEQUENCE,(A,01)\nEND\n", "line 5, column 13: this char"},
        {RUN "OPTIONS,ORDER(1)\n", "line 3, column 15: the order is 2 to 64"},
        {RUN "OPTIONS,FAST\n", "line 3, column 9: the options are"},
        {RUN "END\n", "line 3, column 1: the run has no KEY"},
        {RUN, "line 2, column 22: the run has no END"},
        {"FILE,INPUT=A,OUTPUT=B\nEND\n", "line 2, column 1: the run has no SORT or MERGE"},
        {"MERGE\nFILE,SORT=A,OUTPUT=B\nEND\n", "line 2, column 11: a merge takes only MERGE="},
        {"FILE(A,FL=5)\n" RUN "FIELD,F(5,2,DISPLAY)\nKEY,F\nEND\n", "line 4, column 7: the field"},
        {RUN "FIELD,A(1,1,DISPLAY),B(2,1,DISPLAY),C(3,1,DISPLAY),D(4,1,DISPLAY),E(5,1,DISPLAY)\n",
         "line 3, column 73: a directive ends by column 72"},
        {"FILE,INPUT=A,                                                  OUTPUT=MASTER\n",
         "line 1, column 73: a directive ends by column 72"},
        {RUN "OWNCODE,MRL=80,1=MYEXIT\n", "line 3, column 1: OWNCODE is refused"},
        {"SORTMRG(6C)\n", "line 1, column 9: 6C is refused"},
        {"SORTMRG(I=CARDS)\n", "line 1, column 9: I is refused"},
        {"JOB.\nCOPY,A,B.\nSORTMRG.\n", "line 2, column 1: COPY is no directive, and a job runs"},
    };
    check_mistakes("nos", mistakes, COUNT_OF(mistakes));
}

static void get_makes_a_copy_and_attach_does_not(void **state)
{
    (void)state;
    static const char job[] =
        "%s,WORK=MASTER.\nSORT\nFILE,INPUT=WORK,OUTPUT=WORK\nFIELD,F(1,1,DISPLAY)\nKEY,F\nEND\n"
        "MERGE\nFILE,MERGE=WORK,OUTPUT=OUTPUT\nFIELD,F(1,1,DISPLAY)\nKEY,F\nEND\n";
    write_text("MASTER", lines_of("B A"));
    assert_string_equal(do_job("nos", text_of(job, "GET")).out, lines_of("A B"));
    assert_string_equal(read_text("MASTER"), lines_of("B A"));
    do_job("nos", text_of(job, "ATTACH"));
    assert_string_equal(read_text("MASTER"), lines_of("A B"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(signs_are_overpunched_or_separate),
        scratch_test(the_standard_sequences_are_the_manual_s),
        scratch_test(own_sequences_put_the_rest_last_and_equal),
        scratch_test(bytesize_scales_the_fields),
        scratch_test(packed_words_sort_by_value),
        scratch_test(packed_characters_follow_their_field_s_code),
        scratch_test(a_bit_field_may_lie_anywhere),
        scratch_test(a_whole_job_sorts_and_merges),
        scratch_test(input_is_a_host_file_if_no_data_follows),
        scratch_test(only_verify_loses_the_output_of_an_unsorted_merge),
        scratch_test(mistakes_get_their_place),
        scratch_test(get_makes_a_copy_and_attach_does_not),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
