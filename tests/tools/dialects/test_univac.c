/* The UNIVAC 9200/9300 disc sort. Its manual has one example deck, and no data. */
#include "tests/tools/dialects/jobs.h"

#define OUTPUT "OUT 01\nOLB SORTFILE,022868,0002,00,032868\n"
#define FIXED(length) "IN 01,01,01,C," length ",,,01,DATAFILE\n"
#define VARYING "IN 01,01,01,C,,006,009,01,DATAFILE\n"

static const char example[] =
    "         DISCS 01,02,03                   THREE WORK DISCS\n"
    "         IN    03,01,01,S,050,,,02,MSTRPYRL\n"
    "         ILB   MSTRPYRL,022768,0001,00\n"
    "         OUT   03\n"
    "         OLB   MSTRPYRL,022868,0002,00,032868\n"
    "         FIELD CA002005,CA009002                                        PAY00060\n"
    "         SORT  ,R,R\n"
    "         END   OF THE DECK\n"
    "\n";

static void the_example_sorts_text_in_ebcdic_order(void **state)
{
    (void)state;
    static const char unsorted[] = "110000  02 first\n2A0000  07\n310000  01\n410000  02 second\n";
    static const char sorted[] = "2A0000  07\n310000  01\n110000  02 first\n410000  02 second\n";
    write_text("MSTRPYRL", unsorted);
    const struct outcome outcome = do_job("univac --file OUT=new", example);
    assert_string_equal(read_text("new"), sorted);
    assert_string_equal(read_text("MSTRPYRL"), unsorted);
    assert_contains(outcome.err, "job: line 1: note: DISCS has no effect");
    do_job("univac", example);
    assert_string_equal(read_text("MSTRPYRL"), sorted);
}

static void check_binary_sort(const char *cards, const char *input, const char *output)
{
    write_hex("DATAFILE", input);
    do_job("univac", text_of("%s" OUTPUT "END\n", cards));
    assert_hex("SORTFILE", output);
}

static void each_field_type_sorts_binary_records(void **state)
{
    (void)state;
    check_binary_sort(FIXED("003") "FIELD CA002002\nSORT ,R,R\n", "40F1F1 40C2C1 40C1F9",
                      "40C1F9 40C2C1 40F1F1");
    check_binary_sort(FIXED("003") "FIELD BD001003\nSORT ,R,R\n", "FFFFFF 000A0D 800000 010000",
                      "010000 000A0D FFFFFF 800000");
    check_binary_sort(FIXED("002") "FIELD DA001002\nSORT ,R,R\n", "123C 005B 123D 010F",
                      "123D 005B 010F 123C");
    check_binary_sort(FIXED("003") "FIELD ZA001002\nFIELD CD003001\nSORT ,R,R\n",
                      "F1C2C1 F1D2C1 F0F9C1 F1F2C2", "F1D2C1 F0F9C1 F1F2C2 F1C2C1");
}

static void zoned_fields_in_text_are_overpunched(void **state)
{
    (void)state;
    write_text("DATAFILE", lines_of("1B 1K 09 0}"));
    do_job("univac", FIXED("002") OUTPUT "FIELD ZA001002\nSORT ,R,R\nEND\n");
    assert_string_equal(read_text("SORTFILE"), lines_of("1K 0} 09 1B"));
}

static void fixed_records_of_ascii_sort_as_text_does(void **state)
{
    (void)state;
    write_text("DATAFILE", "11AAaa");
    do_job("univac", FIXED("002") OUTPUT "FIELD CA001002\nSORT ,R,R\nEND\n");
    assert_string_equal(read_text("SORTFILE"), "aaAA11");
}

static void variable_records_count_their_prefix(void **state)
{
    (void)state;
    check_binary_sort(VARYING "FIELD CA005002\nSORT ,R,R\n", "00090000C2C1F1F2F3 00060000C1C2",
                      "00060000C1C2 00090000C2C1F1F2F3");
    write_text("DATAFILE", "BA123\nAB\n");
    do_job("univac", VARYING OUTPUT "FIELD CA005002\nSORT ,R,R\nEND\n");
    assert_string_equal(read_text("SORTFILE"), "AB\nBA123\n");
    write_hex("DATAFILE", "00060000C1C2 00400000C1C2");
    assert_contains(try_job("univac", VARYING OUTPUT "FIELD CA005002\nSORT ,R,R\nEND\n").err,
                    "DATAFILE: record 2, at byte 6, is cut short or does not start with a length");
}

static void check_text_sort(const char *sort, const char *output)
{
    write_text("DATAFILE", lines_of("xC yA zC wB"));
    do_job("univac", text_of(FIXED("080") OUTPUT "FIELD CA002001\nSORT %s\nEND\n", sort));
    assert_string_equal(read_text("SORTFILE"), output);
}

static void tag_sorts_and_deletion_choose_the_output(void **state)
{
    (void)state;
    check_text_sort(",R,D", lines_of("yA wB xC"));
    check_text_sort("16384,T,R,R,,1", lines_of("yA wB xC zC"));
    check_text_sort(",T,R,A", lines_of("2 4 1 3"));
    check_text_sort(",T,D,K", lines_of("A\t2 B\t4 C\t1"));
    check_binary_sort(FIXED("002") "FIELD BA002001\nSORT ,T,R,K\n", "0005 00FF",
                      "00000001FF 0000000005");
}

static void an_output_that_leaves_data_out_spares_the_input(void **state)
{
    (void)state;
    write_text("DATAFILE", "A\nA\n");
    const struct outcome outcome =
        try_job("univac", FIXED("080") "OUT 01\nOLB DATAFILE,022868,0002,00,032868\n"
                                       "FIELD CA001001\nSORT ,R,D\nEND\n");
    assert_int_equal(outcome.status, 2);
    assert_contains(outcome.err, "may not replace the input DATAFILE: give --file OUT=PATH");
    assert_string_equal(read_text("DATAFILE"), "A\nA\n");
}

static void a_merge_takes_files_by_unit(void **state)
{
    (void)state;
    static const char options[] = "univac --file 01=one --file 02=two --file 03=both";
    static const char job[] = "IN 01,01,01,C,080,,,01,PAYROLLS\nILB PAYROLLS, 22768,0001,00\n"
                              "IN 01,02,02,C,080,,,01,PAYROLLS\nOUT 02,03,03\n"
                              "OLB PAYROLLS,022868,0002,00, 32868\n"
                              "FIELD CA001001\nRSTRT\nSORT ,M,D\nEND\n";
    write_text("one", lines_of("A1 C1 11"));
    write_text("two", lines_of("B2 C2"));
    do_job(options, job);
    assert_string_equal(read_text("both"), lines_of("A1 B2 C1 11"));
    write_text("two", lines_of("C2 B2"));
    const struct outcome outcome = try_job(options, job);
    assert_int_equal(outcome.status, 1);
    assert_contains(outcome.err, "two: line 2 is out of order");
    assert_string_equal(read_text("both"), lines_of("A1 B2 C1 11"));
}

static void mistakes_get_their_halts(void **state)
{
    (void)state;
#define FILES FIXED("080") OUTPUT
    static const struct mistake mistakes[] = {
        {"         DISC  01\n", "line 1, column 10: halt 1001"},
        {"IN 01,01,01,C,090,,,01,DATAFILE\nOUT 02\nOLB SORTFILE,022868,0002,00,032868\n"
         "FIELD CA001001\nSORT ,R,R\nEND\n",
         "line 2, column 5: halt 1008"},
        {"DISCS 01\nDISCS 02\n", "line 2, column 1: halt 1010"},
        {"DISCS\n", "line 1, column 6: halt 1011"},
        {"DISCS 01,08\n", "line 1, column 10: halt 1012"},
        {"DISCS 00,01,02,03,04,05,06,07,00\n", "line 1, column 31: halt 1013"},
        {"DISCS 01,01\n", "line 1, column 10: halt 1014"},
        {"IN 01,01,01,C,080\n", "line 1, column 18: halt 1020"},
        {"IN 03,01,01,C,080,,,01,DATAFILE\n", "line 1, column 4: halt 1021"},
        {"IN 1,01,01,C,080,,,01,DATAFILE\n", "line 1, column 4: halt 1022"},
        {"IN 01,01,,C,080,,,01,DATAFILE\n", "line 1, column 10: halt 1023"},
        {"IN 01,01,01,X,080,,,01,DATAFILE\n", "line 1, column 13: halt 1024"},
        {FIXED("161"), "line 1, column 15: halt 1025"},
        {"IN 01,01,01,C,080,010,080,01,DATAFILE\n", "line 1, column 19: halt 1026"},
        {"IN 01,01,01,C,080,,,00,DATAFILE\n", "line 1, column 21: halt 1027"},
        {"IN 01,01,01,C,080,,,01,DATA\n", "line 1, column 24: halt 1028"},
        {"IN 01,01,01,C,080,,,01,DATAFILE,X\n", "line 1, column 33: halt 1029"},
        {"ILB DATAFILE,022768,0001\n", "line 1, column 25: halt 1030"},
        {"ILB DATAFILE,022768,001,00\n", "line 1, column 21: halt 1033"},
        {"OUT 00\n", "line 1, column 5: halt 1036"},
        {"OUT 01,09,09\n", "line 1, column 8: halt 1037"},
        {"OUT 01,02\n", "line 1, column 1: halt 1039"},
        {"OLB SORTFILE,022868,0002,00,0328\n", "line 1, column 29: halt 1045"},
        {"FIELD CA1,5\n", "line 1, column 7: halt 1047"},
        {"FIELD CA001001,XA001001\n", "line 1, column 16: halt 1048"},
        {"FIELD DA001017\n", "line 1, column 7: halt 1048"},
        {"SORT ,R,R\nSORT ,R,R\n", "line 2, column 1: halt 1050"},
        {FILES "IN 01,02,02,C,080,,,01,MOREDATA\nFIELD CA001001\nSORT ,R,R\nEND\n",
         "line 4, column 24: halt 1055"},
        {FILES "ILB MOREDATA,022768,0001,00\nFIELD CA001001\nSORT ,R,R\nEND\n",
         "line 4, column 5: halt 1056"},
        {FILES "FIELD CA080002\nSORT ,R,R\nEND\n", "line 4, column 7: halt 1057"},
        {"SORT R,R\n", "line 1, column 6: halt 1063"},
        {"SORT ,X,R\n", "line 1, column 7: halt 1062"},
        {"SORT ,R,X\n", "line 1, column 9: halt 1064"},
        {"SORT ,T,R,X\n", "line 1, column 11: halt 1065"},
        {"SORT ,R,R,A\n", "line 1, column 11: halt 1066"},
        {FILES "END\n", "line 4, column 1: halt 1072"},
        {FIXED("080") FIXED("080"), "line 2, column 7: halt 1079"},
        {FILES "FIELD CA001001\nSORT ,R\nEND\n", "line 5, column 8: halt 1080"},
        {FILES "SORT ,R,R\nEND\n", "line 5, column 1: halt 1086"},
        {FILES "FIELD CA001080,CA001080\nSORT ,T,R,A\nEND\n", "line 4, column 16: halt 1087"},
        {FIXED("080") "FIELD CA001001\nSORT ,R,R\nEND\n", "line 4, column 1: halt 1097"},
        {FILES, "line 3, column 35: the deck has no END card"},
        {"OWNCD ,,,1,,,1\n", "line 1, column 1: OWNCD is refused"},
        {"MCYCL\n", "line 1, column 1: MCYCL is refused"},
        {"IN 01,,,C,080,,,,DATAFILE\n", "line 1, column 7: IN without units is refused"},
    };
    check_mistakes("univac", mistakes, COUNT_OF(mistakes));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(the_example_sorts_text_in_ebcdic_order),
        scratch_test(each_field_type_sorts_binary_records),
        scratch_test(zoned_fields_in_text_are_overpunched),
        scratch_test(fixed_records_of_ascii_sort_as_text_does),
        scratch_test(variable_records_count_their_prefix),
        scratch_test(tag_sorts_and_deletion_choose_the_output),
        scratch_test(an_output_that_leaves_data_out_spares_the_input),
        scratch_test(a_merge_takes_files_by_unit),
        scratch_test(mistakes_get_their_halts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
