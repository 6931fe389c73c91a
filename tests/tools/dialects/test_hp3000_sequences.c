/* DATA, ALTSEQ and SHOW, against the displays in HP's manual. */
#include "tests/tools/dialects/jobs.h"

#include <string.h>

#define CONTROLS                                                                                   \
    "nul soh stx etx eot enq ack bel bs ht lf vt ff cr so si "                                     \
    "dle dc1 dc2 dc3 dc4 nak syn etb can em sub esc fs gs rs us "
#define SIGNS "! \" # $ % & ' ( ) * + , - . / 0 1 2 3 4 5 6 7 8 9 : ; < = > ? @ "
#define START CONTROLS "sp " SIGNS
#define BETWEEN "[ \\ ] ^ _ ` "
#define SMALL "a b c d e f g h i j k l m n o p q r s t u v w x y z "
#define FINISH "{ | } ~ del "
#define PLAIN START "A B C D E F G H I J K L M N O P Q R S T U V W X Y Z " BETWEEN SMALL FINISH

/* The words of a text, each followed by one blank. */
static const char *words_of(const char *text)
{
    char *words = until_test_ends(allocate_zeroed(strlen(text) + 1, 1));
    for (size_t count = 0; *text != '\0'; text++) {
        if (*text != ' ' && *text != '\n') {
            words[count++] = *text;
        } else if (count > 0 && words[count - 1] != ' ') {
            words[count++] = ' ';
        }
    }
    return words;
}

static const char *shown_by(const char *commands)
{
    return do_job("hp3000", text_of(">DATA A SEQ A\n%s>EXIT\n", commands)).out;
}

static void check_display(const char *commands, const char *sequence)
{
    assert_string_equal(words_of(shown_by(commands)), sequence);
}

static void figure_2_11_has_sixteen_to_a_line(void **state)
{
    (void)state;
    assert_string_equal(
        do_job("hp3000", ">DATA IS ASCII, SEQUENCE IS ASCII\n>SHOW SEQUENCE\n>EXIT\n").out,
        "nul soh stx etx eot enq ack bel  bs  ht  lf  vt  ff  cr  so  si\n"
        "dle dc1 dc2 dc3 dc4 nak syn etb can  em sub esc  fs  gs  rs  us\n"
        " sp   !   \"   #   $   %   &   '   (   )   *   +   ,   -   .   /\n"
        "  0   1   2   3   4   5   6   7   8   9   :   ;   <   =   >   ?\n"
        "  @   A   B   C   D   E   F   G   H   I   J   K   L   M   N   O\n"
        "  P   Q   R   S   T   U   V   W   X   Y   Z   [   \\   ]   ^   _\n"
        "  `   a   b   c   d   e   f   g   h   i   j   k   l   m   n   o\n"
        "  p   q   r   s   t   u   v   w   x   y   z   {   |   }   ~ del\n");
}

static void data_undoes_altseq(void **state)
{
    (void)state;
    check_display(
        ">ALTSEQ MERGE \"A-T\" WITH \"V-Y\"\n>SHOW SEQUENCE\n"
        ">DATA IS ASCII, SEQUENCE IS ASCII\n>SHOW SEQUENCE\n",
        START "A V B W C X D Y E F G H I J K L M N O P Q R S T U Z " BETWEEN SMALL FINISH PLAIN);
}

static void figures_2_1_to_2_5_equate(void **state)
{
    (void)state;
    check_display(">ALTSEQ EACH \"LMN\"=\"ST\"\n>SHOW SEQUENCE\n", START
                  "A B C D E F G H I J K O P Q R L= N= S M= T U V W X Y Z " BETWEEN SMALL FINISH);
    check_display(">A \"ABC\" = \"X\"\n>SH S\n", CONTROLS
                  "sp= B= C " SIGNS
                  "D E F G H I J K L M N O P Q R S T U V W A= X Y Z " BETWEEN SMALL FINISH);
    check_display(">A 65=%141\n>SH S\n", START
                  "B C D E F G H I J K L M N O P Q R S T U V W X Y Z " BETWEEN "A= " SMALL FINISH);
    static const char *const capitals[] = {"%101-%132", "\"A-Z\"", "%101-\"Z\"", "65-90",
                                           "%(16)41-%(2)1011010"};
    for (size_t i = 0; i < COUNT_OF(capitals); i++) {
        check_display(text_of(">A %s=\"a-z\"\n>SH S\n", capitals[i]), START BETWEEN
                      "A= a B= b C= c D= d E= e F= f G= g H= h I= i J= j K= k L= l M= m N= n O= o "
                      "P= p Q= q R= r S= s T= t U= u V= v W= w X= x Y= y Z= z " FINISH);
    }
}

static void figures_2_6_to_2_9_interleave(void **state)
{
    (void)state;
    check_display(">A MERGE \"A-Z\" WITH \"a-z\"\n>SH S\n",
                  START "A a B b C c D d E e F f G g H h I i J j K k L l M m N n O o P p Q q R r "
                        "S s T t U u V v W w X x Y y Z z " BETWEEN FINISH);
    check_display(">A MERGE \"a-z\" = \"A-Z\"\n>SH S\n",
                  START BETWEEN "a A b B c C d D e E f F g G h H i I j J k K l L m M n N o O p P "
                                "q Q r R s S t T u U v V w W x X y Y z Z " FINISH);
    check_display(">A MERGE \"ABCD\" WITH \"ab\"\n>SH S\n",
                  START "A a B b C D E F G H I J K L M N O P Q R S T U V W X Y Z " BETWEEN
                        "c d e f g h i j k l m n o p q r s t u v w x y z " FINISH);
}

/* The figure misreads some signs, so these are in the order of appendix B. */
static void figure_2_12_is_ebcdic(void **state)
{
    (void)state;
    static const char ebcdic[] =
        "nul soh stx etx ht del vt ff cr so si dle dc1 dc2 dc3 bs can em fs gs rs us lf etb esc "
        "enq ack bel syn eot dc4 nak sub sp [ . < ( + ! & ] $ * ) ; ^ - / | , % _ > ? ` : # @ ' = "
        "\" a b c d e f g h i j k l m n o p q r ~ s t u v w x y z { A B C D E F G H I } "
        "J K L M N O P Q R \\ S T U V W X Y Z 0 1 2 3 4 5 6 7 8 9 ";
    check_display(">DATA A SEQ EBCDIC\n>SH S\n", ebcdic);
    check_display(">DATA E SEQ E\n>SH S\n", ebcdic);
    check_display(">DATA E SEQ A\n>SH S\n", PLAIN);
}

static void figures_2_13_and_2_16_recur_until_stopped(void **state)
{
    (void)state;
    check_display(">SH S\n>A MERGE \"A-C\" WITH \"D-L\"\n>A \"A\" = \"B\"\n"
                  ">SH NOSEQUENCE\n>A MERGE \"a-c\" WITH \"A-C\"\n",
                  PLAIN START
                  "A D B E C F G H I J K L M N O P Q R S T U V W X Y Z " BETWEEN SMALL FINISH START
                  "A= D B E C F G H I J K L M N O P Q R S T U V W X Y Z " BETWEEN SMALL FINISH);
    check_display(">A MERGE \"E-T\" WITH \"e-t\"\n>SH S\n>SH NOSEQUENCE\n>A \"C\" = \"S\"\n>SH S\n",
                  START "A B C D E e F f G g H h I i J j K k L l M m N n O o P p Q q R r S s T t "
                        "U V W X Y Z " BETWEEN "a b c d u v w x y z " FINISH START
                        "A B D E e F f G g H h I i J j K k L= C l M m N n O o P p Q q R r S s T t "
                        "U V W X Y Z " BETWEEN "a b c d u v w x y z " FINISH);
}

static void figure_2_14_writes_a_file(void **state)
{
    (void)state;
    assert_string_equal(do_job("hp3000",
                               ":FILE DISPLOUT=DSPL, NEW; TEMP; DEV=DISC; REC=-80,,F, ASCII\n"
                               ":RUN SORT.PUB.SYS\n>DATA A SEQ A\n>A \"DFT\" WITH \"ZS\"\n"
                               ">SH S, OFFLINE\n>EXIT\n")
                            .out,
                        "");
    assert_string_equal(
        words_of(read_text("DSPL")), CONTROLS
        "sp= T " SIGNS "A B C E G H I J K L M N O P Q R S= F U V W X Y D= Z " BETWEEN SMALL FINISH);
}

static void figures_2_15_and_3_4_have_three_forms(void **state)
{
    (void)state;
    do_job("hp3000", ":FILE DISPLOUT=DSTL, NEW; TEMP; REC=-90,,F, ASCII; DEV=DISC\n"
                     ":RUN SORT.PUB.SYS\n>DATA A SEQ A\n>A \"ZSD\" = \"L\"\n>SH T, O\n>EX\n");
    const char *table = read_text("DSTL");
    assert_contains(table, "A FLAG BYTE OF %000 AND A LENGTH BYTE OF %377");
    assert_contains(table, "(DECIMAL BYTE REPRESENTATION):\n  0,255,\n  0,  1,  2,");
    assert_contains(table, " 60, 61, 62, 63, 64, 65, 66, 67, 32, 69,\n"
                           " 70, 71, 72, 73, 74, 75, 76, 77, 78, 79,\n"
                           " 80, 81, 82, 32, 84, 85, 86, 87, 88, 89,\n"
                           " 76, 91, 92, 93, 94, 95, 96, 97, 98, 99,\n");
    assert_contains(table, "250,251,252,253,254,255\n");
    assert_contains(table, "(OCTAL WORD REPRESENTATION):\n%000377,\n%000001,%001003,");
    assert_contains(table, "%040101,%041103,%020105,%043107,%044111,%045113,%046115,%047117,\n"
                           "%050121,%051040,%052125,%053127,%054131,%046133,%056135,%057137,\n");

    table = shown_by(">A \"BA\" = \"AB\"\n>SH T, O\n");
    assert_contains(table, " 6 ! <= 60! == 61! >= 62! ?= 63! @= 64! A= 66! B= 65! C= 67!");
    assert_contains(table, "%040102,%040503,%042105,%043107,%044111,%045113,%046115,%047117,\n");
    assert_contains(shown_by(">DATA A SEQ E\n>SH T,O\n"),
                    "%001377,\n%000001,%001003,%033455,%027057,%013005,%022413,%006015,%007017,\n");
}

static void the_table_shows_once_after_notable(void **state)
{
    (void)state;
    assert_contains(shown_by(">A \"B\" = \"A\"\n>SHOW TABLE\n"), "! A= 65! B= 65! C= 67!");
    const char *table = shown_by(">SH NOT\n>A \"S\" = \"D\"\n>SH T\n");
    assert_ptr_equal(strstr(table, "TABLE OF ORDINAL VALUE ASSIGNED TO EACH CHARACTER."), table);
    assert_lacks(table + 1, "TABLE OF ORDINAL");
    assert_contains(table, "! R= 82! S= 68! T= 84!");
    assert_lacks(table, "OCTAL");
    assert_contains(shown_by(">A EACH \"ADW\"=\"FG\", \"\"\"-\"=\"xy\"\n>SH T\n"),
                    "! A= 70! B= 66! C= 67! D= 71!");
}

static void mistakes_get_hp_s_numbers(void **state)
{
    (void)state;
#define ALTSEQ(specs) "DATA A SEQ A\nA " specs "\nEXIT\n"
    static const struct mistake mistakes[] = {
        {">ALTSEQ MERGE \"A-T\" WITH \"V-Y\"\n",
         "line 1, column 2: SORT error 38: THE DATA COMMAND MUST BE ISSUED BEFORE THE ALTSEQ"},
        {":RUN MERGE.PUB.SYS\nSHOW S\n", "line 2, column 1: MERGE error 35: THE DATA COMMAND"},
        {"DATA A SEQ X\n", "line 1, column 12: SORT error 35: ERROR, SYNTAX IS: DATA"},
        {"DATA A SEQ A\nSHOW NOS,O\n", "line 2, column 9: SORT error 36: ERROR, SYNTAX IS: SHOW"},
        {"DATA E SEQ A\nA 1=2\n", "line 2, column 1: SORT error 37: A USER DEFINED SEQUENCE"},
        {ALTSEQ("%18=1"), "line 2, column 4: ALTSEQ error 2: INVALID DIGIT FOR BASE SPECIFIED"},
        {ALTSEQ("\"AB"), "line 2, column 3: ALTSEQ error 3: INVALID PARAMETER"},
        {ALTSEQ("\"A\" \"B\""), "line 2, column 7: ALTSEQ error 4: INVALID COMMAND"},
        {ALTSEQ("MERGE \"AC\"=\"x\""), "line 2, column 9: ALTSEQ error 5: THE STRING MUST BE"},
        {ALTSEQ("1X=2"), "line 2, column 3: ALTSEQ error 6: AN INVALID CHARACTER"},
        {ALTSEQ("%(17)1=2"), "line 2, column 5: ALTSEQ error 11: THE BASE IS OUT OF THE RANGE"},
        {ALTSEQ("\"A\"=\"\""), "line 2, column 7: ALTSEQ error 12: THE LENGTH OF THE SPEC"},
        {ALTSEQ("MERGE EACH 1=2"), "line 2, column 9: ALTSEQ error 13: \"EACH\" DOESN'T"},
        {ALTSEQ("1=MERGE"), "line 2, column 5: ALTSEQ error 14: \"MERGE\" DOESN'T"},
        {ALTSEQ("\"Z-A\"=1"), "line 2, column 3: ALTSEQ error 15: INVALID RANGE SPECIFICATION"},
        {ALTSEQ("MERGE 1-5=5-9"), "line 2, column 13: ALTSEQ error 16: MERGE STRINGS MAY NOT"},
        {ALTSEQ("256=1"), "line 2, column 3: ALTSEQ error 17: A BYTE SPECIFICATION IS GREATER"},
    };
    check_mistakes("hp3000", mistakes, COUNT_OF(mistakes));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(figure_2_11_has_sixteen_to_a_line),
        scratch_test(data_undoes_altseq),
        scratch_test(figures_2_1_to_2_5_equate),
        scratch_test(figures_2_6_to_2_9_interleave),
        scratch_test(figure_2_12_is_ebcdic),
        scratch_test(figures_2_13_and_2_16_recur_until_stopped),
        scratch_test(figure_2_14_writes_a_file),
        scratch_test(figures_2_15_and_3_4_have_three_forms),
        scratch_test(the_table_shows_once_after_notable),
        scratch_test(mistakes_get_hp_s_numbers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
