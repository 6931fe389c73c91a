/*
 * The worked sorts and merges of HP's manual, by figure. Those of sections 3 to 6 are programs
 * there; here each is the commands with the same files, keys and options.
 */
#include "tests/tools/dialects/jobs.h"

#include <string.h>

/* A record is known by its first word, so the second JOHN has an initial. */
static const char *const records[] = {
    "Wiener,           Norbert     cybernetician   born 1894",
    "Rothstein,        Arnold      gangster        born 1882",
    "Clift,            Montgomery  actor           born 1920",
    "Truman,           Harry       politician      born 1884",
    "Chamberlain,      Wilt        sportsman       born 1936",
    "Horse,            Crazy       warrior         born 1848",
    "Joplin,           Janis       singer          born 1943",
    "Vanderbilt,       Cornelius   capitalist      born 1794",
    "Chavez,           Cesar       labor leader    born 1927",
    "Crane,            Hart        poet            born 1899",
    "Djilas,           Milovan     sociologist     born 1911",
    "Hammarskjold,     Dag         pacifist        born 1905",
    "K'ung,            Ch'iu       preacher        born 551 B.C.",
    "Khan,             Jenghiz     emperor         born 1167 (?)",
    "Lautreamont,      Comte de    novelist        born 1846",
    "Nijinsky,         Vaslav      dancer          born 1890",
    "Noether,          Emmy        mathematician   born 1882",
    "Ortega y Gasset,  Jose        philosopher     born 1883",
    "Pirandello,       Luigi       playwright      born 1867",
    "Sen,              Mrinal      movie director  born 1923",

    "Virgin Cat                3.1        A",
    "Tech Nitpicker            3.2        A",
    "Sensible Kommunist        3.6        B",
    "Boris Frankenstein        3.1        A",
    "Milind Ranade             3.9        B",
    "Uncle Samuelson           3.7        B",
    "Thomas Collins            2.1        U",
    "Vegetarian Dracula        3.8        B",
    "Homo Genius               3.4        A",
    "Hit Woman                 3.1        A",
    "Sorting Jack              3.3        A",
    "Harry Krishna             2.9        U",
    "Lacy Lowercase            3.4        A",
    /* Figures 2-10, 3-5 and 5-1 all put him first, so his grade must miss column 38. */
    "Nicolas Bourbaki          4.0         B",
    "Red Butler                3.1        A",

    "LOIS      ANYONE                                   NY 20115 619-732-4997",
    "KING      ARTHUR                                   CA 61322 812-200-0100",
    "ALI       BABA                                     CO 69142 NONE",
    "JOHN      BIGTOWN                                  NY 20013 619-407-2314",
    "KNEE      BUCKLER                                  ND 04321 976-299-2990",
    "SWASH     BUCKLER                                  CA 61497 NONE",
    "JAMES     DOE                                      MD 00133 237-408-7100",
    "JANE      DOE                                      MA 21843 714-399-4563",
    "JOHN.D    DOUGHE                                   MA 26999 714-411-1123",
    "JENNA     GRANDTR                                  CA 61335 799-191-9191",
    "KARISSA   GRANDTR                                  MA 21799 713-244-3717",
    "SPACE     MANN                                     CA 61239 231-999-9999",
    "PLAINS    ANTELOPE",
    "BLACK     BEAR",
    "ANIMAL    CRACKERS",
    "MULE      DEER",
    "WHITETAIL DEER",
    "PRAIRE    DOG",
    "MALLARD   DUCK",
    "SNOWSHOE  HARE",
    "MOUNTAIN  LION",
    "SWAMP     RABBIT",
    "NASTY     RATTLER",
    "BIGHORN   SHEEP",
    "GREY      SQUIRREL",
};

#define FILE_A "Wiener Rothstein Clift Truman Chamberlain Horse Joplin Vanderbilt Chavez Crane"
#define A_BY_NAME "Chamberlain Chavez Clift Crane Horse Joplin Rothstein Truman Vanderbilt Wiener"
#define A_BY_TRADE "Clift Vanderbilt Wiener Rothstein Chavez Crane Truman Joplin Chamberlain Horse"
#define R_BY_NAME                                                                                  \
    "Djilas Hammarskjold K'ung Khan Lautreamont Nijinsky Noether Ortega Pirandello Sen"
#define R_BY_TRADE                                                                                 \
    "Nijinsky Khan Noether Sen Lautreamont Hammarskjold Ortega Pirandello K'ung Djilas"
#define ALL_BY_TRADE                                                                               \
    "Clift Vanderbilt Wiener Nijinsky Khan Rothstein Chavez Noether Sen Lautreamont "              \
    "Hammarskjold Ortega Pirandello Crane Truman K'ung Joplin Djilas Chamberlain Horse"
#define ALL_BY_NAME                                                                                \
    "Chamberlain Chavez Clift Crane Djilas Hammarskjold Horse Joplin K'ung Khan Lautreamont "      \
    "Nijinsky Noether Ortega Pirandello Rothstein Sen Truman Vanderbilt Wiener"
#define UNDERGRADUATES                                                                             \
    "Virgin Tech Sensible Boris Milind Uncle Thomas Vegetarian Homo Hit Sorting Harry Lacy "       \
    "Nicolas Red"
#define MAIL1                                                                                      \
    "PLAINS BLACK ANIMAL MULE WHITETAIL PRAIRE MALLARD SNOWSHOE MOUNTAIN SWAMP NASTY BIGHORN GREY"
#define MAIL2 "LOIS KING ALI JOHN KNEE SWASH JAMES JANE JOHN.D JENNA KARISSA SPACE"
#define ALL_MAIL                                                                                   \
    "PLAINS LOIS KING ALI BLACK JOHN KNEE SWASH ANIMAL MULE WHITETAIL JAMES JANE PRAIRE JOHN.D "   \
    "MALLARD JENNA KARISSA SNOWSHOE MOUNTAIN SPACE SWAMP NASTY BIGHORN GREY"

static const char *record_named(const char *name, size_t length)
{
    for (size_t i = 0; i < COUNT_OF(records); i++) {
        if (strcspn(records[i], ", ") == length && strncmp(records[i], name, length) == 0) {
            return records[i];
        }
    }
    fail_msg("no record for %s", name);
    return "";
}

/* The named records, a line each. With a width, each is cut or filled to it. */
static const char *columns_of(const char *names, int width)
{
    const char *text = "";
    while (*names != '\0') {
        const size_t length = strcspn(names, " ");
        text =
            text_of("%s%-*.*s\n", text, width, width > 0 ? width : -1, record_named(names, length));
        names += length + (names[length] == ' ');
    }
    return text;
}

static const char *file_of(const char *names)
{
    return columns_of(names, 0);
}

static void write_people(void)
{
    write_text("A", file_of(FILE_A));
    write_text("R", file_of(R_BY_TRADE));
}

static void check_sort(const char *job, const char *output, const char *names)
{
    do_job("hp3000", job);
    assert_string_equal(read_text(output), file_of(names));
}

static void figures_1_1_to_1_4_sort_and_merge(void **state)
{
    (void)state;
    write_text("THREE", file_of("Vanderbilt Joplin Clift"));
    check_sort("INPUT THREE\nKEY 1, 10\nEND\n", "OUTPUT", "Clift Joplin Vanderbilt");
    check_sort("INPUT THREE\nKEY 31, 10\nEND\n", "OUTPUT", "Clift Vanderbilt Joplin");

    write_people();
    const char *listing =
        do_job("hp3000", ":RUN SORT.PUB.SYS\n>INPUT A\n>OUTPUT AMERICAN\n>KEY 31, 14\n>END\n").out;
    assert_string_equal(read_text("AMERICAN"), file_of(A_BY_TRADE));
    assert_contains(listing, "STATISTICS\n\nNUMBER OF RECORDS =                         10\n"
                             "NUMBER OF INTERMEDIATE PASSES =              0\n"
                             "SPACE AVAILABLE (IN WORDS) =            ");
    assert_contains(listing, "\nNUMBER OF COMPARES =                        ");
    assert_lacks(listing, "NUMBER OF COMPARES =                         0");
    assert_contains(listing, "\nNUMBER OF SCRATCHFILE IO'S = ");
    assert_contains(listing, "\nCPU TIME (MINUTES) =                       .");
    assert_contains(listing, "\nELAPSED TIME (MINUTES) =                   .");

    /* Also figure 2-25, where WORLD is there already. */
    write_text("REST", file_of(R_BY_TRADE));
    write_text("WORLD", "old\n");
    listing = do_job("hp3000", ":RUN MERGE.PUB.SYS\n>INPUT AMERICAN, REST\n>OUTPUT WORLD\n"
                               ">KEY 31, 14\n>END\n")
                  .out;
    assert_string_equal(read_text("WORLD"), file_of(ALL_BY_TRADE));
    assert_contains(listing, "NUMBER OF INPUT FILES =                      2\n"
                             "NUMBER OF RECORDS =                         20\n"
                             "SPACE AVAILABLE");
    assert_lacks(listing, "SCRATCHFILE");
}

static const char *subscriber(const char *first, const char *last, const char *telephone)
{
    return text_of("%-20s%-20s%s\n", first, last, telephone);
}

static void figures_1_3_and_1_5_verify_three_keys(void **state)
{
    (void)state;
    static const char keys[] = "KEY POSITION   LENGTH   TYPE   ASC/DESC\n"
                               "      21         20     BYTE   ASC   (MAJOR KEY)\n"
                               "       1         20     BYTE   ASC\n"
                               "      41         13     BYTE   ASC\n";
    const char *first = subscriber("ZOE", "ABBOT", "555-0199");
    const char *second = subscriber("ANN", "MOSS", "555-0101");
    const char *third = subscriber("ANN", "MOSS", "555-0150");
    const char *fourth = subscriber("BEN", "MOSS", "555-0100");
    const char *in_order = text_of("%s%s%s%s", first, second, third, fourth);
    write_text("PEOPLE", text_of("%s%s%s%s", fourth, third, first, second));
    assert_contains(do_job("hp3000", ":RUN SORT.PUB.SYS\n>INPUT PEOPLE\n>OUTPUT PHONBOOK\n"
                                     ">KEY 21, 20; 1, 20; 41, 13\n>VERIFY\n>END\n")
                        .out,
                    text_of("INPUT FILE = PEOPLE\n"
                            "RECORD LENGTH = SAME AS THAT OF THE INPUT FILE\n"
                            "OUTPUT FILE = PHONBOOK\n%s",
                            keys));
    assert_string_equal(read_text("PHONBOOK"), in_order);

    write_text("PHONBK1", text_of("%s%s", third, fourth));
    write_text("PHONBK2", text_of("%s%s", first, second));
    assert_contains(do_job("hp3000", ":RUN MERGE.PUB.SYS\n>INPUT PHONBK1, PHONBK2\n"
                                     ">OUTPUT NEWBOOK\n>KEY 21, 20\n>KEY 1, 20\n>KEY 41, 13\n"
                                     ">VERIFY\n>END\n")
                        .out,
                    text_of("INPUT FILES = PHONBK1,PHONBK2\nOUTPUT FILE = NEWBOOK\n%s", keys));
    assert_string_equal(read_text("NEWBOOK"), in_order);
}

static void the_examples_under_the_commands(void **state)
{
    (void)state;
    write_people();
    do_job("hp3000", ">INPUT A\n>OUTPUT NEW\n>KEY 1, 15\n>EXIT\n");
    assert_int_equal(run("test -e NEW").status, 1);

    do_job("hp3000", ">INPUT R,, 30\n>KEY 1, 15\n>END\n");
    assert_string_equal(read_text("OUTPUT"), columns_of(R_BY_NAME, 30));

    do_job("hp3000", ">INPUT A\n>OUTPUT REST, NUM\n>KEY 1, 15\n>END\n");
    assert_hex("REST", "00000004 00000008 00000002 00000009 00000005 "
                       "00000006 00000001 00000003 00000007 00000000");

    assert_contains(do_job("hp3000", "DATA A SEQ E\nI MYTHO\nO FICTION\nK 22,10;1,3\nV\nEX\n").out,
                    "      22         10     BYTE   ASC   (MAJOR KEY)\n"
                    "       1          3     BYTE   ASC\n\n"
                    "INPUT DATA IS IN ASCII.\nSEQUENCE IS IN EBCDIC.\n");
    assert_contains(
        do_job("hp3000", "KEY 10, 5\nKEY 20, REAL\nKEY 30, 20, INT, DESC\nVERIFY\nEXIT\n").out,
        "      10          5     BYTE   ASC   (MAJOR KEY)\n"
        "      20          4     REAL   ASC\n"
        "      30         20     INTEGER DESC\n");
    assert_contains(do_job("hp3000", ":RUN SORT.PUB.SYS\n>:BUILD LPFILE;REC=-132,10,F,ASCII; &\n"
                                     "DISC=10000,32,32;CCTL\n>:LISTF LPFILE,2\n>EXIT\n")
                        .err,
                    "job: line 4: note: :LISTF is passed over");
}

static void figures_2_2_2_8_and_3_6_sort_words(void **state)
{
    (void)state;
    static const char job[] = "DATA A SEQ %s\nINPUT *\nOUTPUT *\nKEY 1,%d\nEND\n%s:EOD\n";
    assert_string_equal(
        do_job("hp3000",
               text_of(job, "A\nALTSEQ EACH \"LMN\"=\"ST\"", 4,
                       lines_of("TOKEN MOP COST COME TABLE MISS SING NOSE LONESOME SOLE")))
            .out,
        lines_of("COST COME SING NOSE LONESOME SOLE TABLE MISS TOKEN MOP"));
    assert_string_equal(
        do_job("hp3000", text_of(job, "A\nA MERGE \"a-z\" WITH \"A-Z\"", 6,
                                 lines_of("CAN shovel MAN BROOM TABLE AXE drawer boy DOG")))
            .out,
        lines_of("AXE boy BROOM CAN drawer DOG MAN shovel TABLE"));
    assert_string_equal(do_job("hp3000", text_of(job, "EBCDIC", 3,
                                                 lines_of("CONNINGHAM zydner DELIUS wylie BRADLEY "
                                                          "CONNOR yamakoshi villon CORDAN ziegfeld "
                                                          "COMTE winthrop")))
                            .out,
                        lines_of("villon winthrop wylie yamakoshi ziegfeld zydner BRADLEY COMTE "
                                 "CONNINGHAM CONNOR CORDAN DELIUS"));
}

static void figures_2_10_3_5_3_7_and_5_1_sort_students(void **state)
{
    (void)state;
    write_text("UNDRGRAD", file_of(UNDERGRADUATES));
    check_sort(":JOB USER.ACCT\n:RUN SORT.PUB.SYS\nDATA A SEQ A\nA \"BA\" = \"AB\"\n"
               "INPUT UNDRGRAD\nOUTPUT VICTORS\nKEY 38, 1; 1, 3\nEND\n:EOJ\n",
               "VICTORS",
               "Nicolas Milind Sensible Uncle Vegetarian Boris Hit Homo Lacy Red Sorting Tech "
               "Virgin Harry Thomas");
    check_sort("INPUT UNDRGRAD\nOUTPUT VICTORS\nKEY 1, 72\nEND\n", "VICTORS",
               "Boris Harry Hit Homo Lacy Milind Nicolas Red Sensible Sorting Tech Thomas Uncle "
               "Vegetarian Virgin");
    check_sort("DATA A SEQ A\nA \"BA\" = \"AB\"\nI UNDRGRAD\nO VICTORS\nK 38,1\nE\n", "VICTORS",
               "Nicolas Sensible Milind Uncle Vegetarian Virgin Tech Boris Homo Hit Sorting Lacy "
               "Red Thomas Harry");
}

static void figures_2_18_and_2_19_use_the_terminal(void **state)
{
    (void)state;
    write_people();
    assert_string_equal(do_job("hp3000", ">INPUT R\n>OUTPUT *\n>KEY 1, 15\n>END\n").out,
                        file_of(R_BY_NAME));
    assert_string_equal(do_job("hp3000", ">INPUT *\n>OUTPUT *\n>KEY 1,2\n>END\n?GLOBE\n?APE\n"
                                         "?BANANA\n?1234\n?2345\n?3456\n?deaf\n?CAPITAL\n?:EOD\n")
                            .out,
                        lines_of("1234 2345 3456 APE BANANA CAPITAL GLOBE deaf"));
}

static void figures_2_20_2_21_and_2_26_use_file_equations(void **state)
{
    (void)state;
    write_text("MAIL1", file_of("GREY WHITETAIL MULE NASTY PLAINS SWAMP BLACK MOUNTAIN ANIMAL "
                                "SNOWSHOE PRAIRE BIGHORN MALLARD"));
    check_sort(":FILE INPUT=MAIL1\n:FILE OUTPUT=TEST\n:RUN SORT.PUB.SYS\n"
               ">KEY 11, 9\n>KEY 1, 10\n>E\n",
               "TEST", MAIL1);
    write_text("IN", file_of(MAIL2 " " MAIL1));
    check_sort(":FILE IN; DEV=CARD\n:RUN SORT.PUB.SYS\n>INPUT IN\n>OUTPUT MAIL1\n"
               ">KEY 11, 9\n>KEY 1, 10\n>E\n",
               "MAIL1", ALL_MAIL);

    /* Also figures 4-2 and 6-2. */
    write_text("MAIL1", file_of(MAIL1));
    write_text("MAIL2", file_of(MAIL2));
    check_sort(":JOB MGR.ACCT\n:RUN MERGE.PUB.SYS\nINPUT MAIL1, MAIL2\nOUTPUT AMERICAN\n"
               "KEY 11, 9; 1, 10\nE\n:EOJ\n",
               "AMERICAN", ALL_MAIL);
}

static void figures_2_22_to_2_24_choose_the_output(void **state)
{
    (void)state;
    write_people();
    check_sort(">INPUT (A, R)\n>OUTPUT WORLD\n>KEY 31, 15\n>E\n", "WORLD", ALL_BY_TRADE);
    do_job("hp3000", ">INPUT R\n>OUTPUT REST, KEY\n>KEY 1, 15\n>E\n");
    assert_string_equal(read_text("REST"), columns_of(R_BY_NAME, 15));

    do_job("hp3000", ">INPUT A\n>OUTPUT AMERICAN, NUM, KEY\n>KEY 1, 15\n>END\n");
    static const uint16_t dump[][10] = {
        {0, 004, 041550, 060555, 061145, 071154, 060551, 067054, 020040, 020000},
        {0, 010, 041550, 060566, 062572, 026040, 020040, 020040, 020040, 020000},
        {0, 002, 041554, 064546, 072054, 020040, 020040, 020040, 020040, 020000},
        {0, 011, 041562, 060556, 062454, 020040, 020040, 020040, 020040, 020000},
        {0, 005, 044157, 071163, 062454, 020040, 020040, 020040, 020040, 020000},
        {0, 006, 045157, 070154, 064556, 026040, 020040, 020040, 020040, 020000},
        {0, 001, 051157, 072150, 071564, 062551, 067054, 020040, 020040, 020000},
        {0, 003, 052162, 072555, 060556, 026040, 020040, 020040, 020040, 020000},
        {0, 007, 053141, 067144, 062562, 061151, 066164, 026040, 020040, 020000},
        {0, 000, 053551, 062556, 062562, 026040, 020040, 020040, 020040, 020000},
    };
    const char *hex = "";
    for (size_t record = 0; record < COUNT_OF(dump); record++) {
        for (size_t word = 0; word < COUNT_OF(dump[0]); word++) {
            hex = text_of("%s%04X", hex, dump[record][word]);
        }
    }
    assert_hex("AMERICAN", hex);
}

static void figures_2_24a_and_2_27_name_languages(void **state)
{
    (void)state;
    static const struct mistake refused[] = {
        {">INPUT RDM8566D\n>OUTPUT RDM8566S\n>KEY 1,25,CHARACTER\n>LANGUAGE IS GERMAN\n>END\n",
         "line 4, column 14: LANGUAGE GERMAN is refused for CHARACTER keys"},
        {">INPUT FRENIN\n>OUTPUT FRENOUT\n>KEY 1,20, BYTE\n>KEY 21,25, CHARACTER\n>L FRENCH\n>E\n",
         "line 5, column 4: LANGUAGE FRENCH is refused"},
        {"KEY 1,5,C\nLANG 5\nEND\n", "line 2, column 6: LANGUAGE ENGLISH is refused"},
    };
    check_mistakes("hp3000", refused, COUNT_OF(refused));
    assert_contains(try_job("hp3000", refused[0].job).err, "Use BYTE keys, and ALTSEQ");

    write_text("FILE1", lines_of("Zaan aal"));
    write_text("FILE2", lines_of("Edam ijs"));
    assert_contains(do_job("hp3000", ":RUN MERGE.PUB.SYS\n>INPUT FILE1, FILE2\n>OUTPUT DUTCHSRT\n"
                                     ">KEY 1,25\n>LANGUAGE IS DUTCH\n>END\n")
                        .err,
                    "job: line 5: note: LANGUAGE has no effect");
    assert_string_equal(read_text("DUTCHSRT"), lines_of("Edam Zaan aal ijs"));
}

static void section_3_sorts_people(void **state)
{
    (void)state;
    write_people();
    /* Figure 3-2 */
    do_job("hp3000", "I (A,R)\nO WORLD,KEY\nK 31,16,DESC;1,17,DESC\nE\n");
    const char *expected = "";
    for (const char *line = file_of(ALL_BY_TRADE); *line != '\0'; line = strchr(line, '\n') + 1) {
        expected = text_of("%.16s%.17s\n%s", line + 30, line, expected);
    }
    assert_string_equal(read_text("WORLD"), expected);

    /* Figures 3-8, 3-10, 3-11 and 3-14, and 3-12 and 3-13 */
    check_sort("I A\nO AMERICAN\nK 31,17;1,15\nE\n", "AMERICAN", A_BY_TRADE);
    check_sort("I A\nO AMERICAN\nK 1,15\nE\n", "AMERICAN", A_BY_NAME);
    check_sort("I (A,R),,72\nO WORLD\nK 1,15;31,17\nE\n", "WORLD", ALL_BY_NAME);
    check_sort("I R\nO REST\nK 1,10\nE\n", "REST", R_BY_NAME);

    /* Figure 3-9 */
    assert_contains(try_job("hp3000", "I A,,72\nK 70,17\nE\n").err,
                    "line 2, column 3: SORTLIB error 10: "
                    "KEYFIELD IS NOT WITHIN SPECIFIED RECORD LENGTH");
}

static void section_4_merges_people(void **state)
{
    (void)state;
    write_text("AMERICAN", file_of(A_BY_NAME));
    write_text("REST", file_of(R_BY_NAME));
    /* Figures 4-4, 4-6 and 4-8, then 4-3, 4-5 and 4-7 */
    check_sort(":RUN MERGE.PUB.SYS\nI AMERICAN,REST\nO WORLD\nK 1,17\nE\n", "WORLD", ALL_BY_NAME);
    do_job("hp3000", ":RUN MERGE.PUB.SYS\nI AMERICAN,REST\nO WORLD,KEY\nK 1,17\nE\n");
    assert_string_equal(read_text("WORLD"), columns_of(ALL_BY_NAME, 17));
}

static void figures_3_15_and_5_2_to_5_4_sort_addresses(void **state)
{
    (void)state;
    write_text("MAIL2",
               file_of("KARISSA SWASH JOHN.D SPACE ALI JANE KNEE LOIS JENNA JAMES KING JOHN"));
    do_job("hp3000", "I MAIL2\nO NAMES,KEY\nK 11,9\nE\n");
    assert_string_equal(run_ok("uniq -c NAMES | tr -d ' '"),
                        lines_of("1ANYONE 1ARTHUR 1BABA 1BIGTOWN 2BUCKLER 2DOE 1DOUGHE 2GRANDTR "
                                 "1MANN"));
    check_sort("I MAIL2,,80\nO TEST\nK 52,2;55,5\nE\n", "TEST",
               "SPACE KING JENNA SWASH ALI KARISSA JANE JOHN.D JAMES KNEE JOHN LOIS");
    check_sort("I MAIL2\nO TEST\nK 52,2;61,12\nE\n", "TEST",
               "SPACE JENNA KING SWASH ALI KARISSA JANE JOHN.D JAMES KNEE JOHN LOIS");
    check_sort("I MAIL2,,80\nO TEST\nK 11,9;1,10\nE\n", "TEST", MAIL2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(figures_1_1_to_1_4_sort_and_merge),
        scratch_test(figures_1_3_and_1_5_verify_three_keys),
        scratch_test(the_examples_under_the_commands),
        scratch_test(figures_2_2_2_8_and_3_6_sort_words),
        scratch_test(figures_2_10_3_5_3_7_and_5_1_sort_students),
        scratch_test(figures_2_18_and_2_19_use_the_terminal),
        scratch_test(figures_2_20_2_21_and_2_26_use_file_equations),
        scratch_test(figures_2_22_to_2_24_choose_the_output),
        scratch_test(figures_2_24a_and_2_27_name_languages),
        scratch_test(section_3_sorts_people),
        scratch_test(section_4_merges_people),
        scratch_test(figures_3_15_and_5_2_to_5_4_sort_addresses),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
