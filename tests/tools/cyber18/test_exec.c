/* cyber18 exec, and through it the media as the guest's drivers meet them. */
#include "tests/support/simh.h"
#include "tests/tools/cyber18/guests.h"

#include <string.h>

static void only_the_programs_own_words_are_shown(void **state)
{
    (void)state;
    build_program("puts(\"J\"); printf(\"Name? \");\n"
                  "for (int c = getchar(); c != EOF; c = getchar()) { putchar(c); }\n"
                  "puts(\"JOB ABORTED\"); puts(\"J\"); return 0;");
    const struct outcome outcome = run("printf 'Ada\\r\\n\\n*Z\\n\\a\\4' | cyber18 exec program");
    assert_string_equal(outcome.out, "J\nName? Ada\n\n*Z\n??\nJOB ABORTED\nJ\n");
    assert_int_equal(outcome.status, 0);
    assert_contains(run_ok("printf '%%0999d\\nx\\n' 7 | cyber18 exec program"),
                    text_of("Name? %0999d\nx\n", 7));
    assert_refused("cyber18 exec program >/dev/full", "standard output: cannot write");
    assert_refused("cyber18 exec program.c", "program.c");

    build_program("puts(\"no\"); return 3;");
    assert_string_equal(assert_ends("cyber18 exec --core 32k program", 1, "").out, "no\n");
    build_program("puts(\"so far\"); LOW_CORE(0x200) = 0; return 0;");
    assert_string_equal(assert_ends("cyber18 exec program", 1, "PROTECT VIOLATION").out,
                        "so far\n");
    build_program("for (;;) { getchar(); }");
    assert_string_equal(assert_ends("cyber18 exec program", 1, "keeps reading").out, "");
}

static void an_attached_platter_keeps_files_but_no_trace_of_the_program(void **state)
{
    (void)state;
    build_program("struct file file = {.number = 77, .unit = UNIT_SYSTEM_DISK};\n"
                  "return getchar() == 'y' && deffil(&file, 10, FILE_PERMANENT) != 0;");
    run_ok("cyber18 disk create s.dsk && cp s.dsk was.dsk && cyber18 exec --attach cdd0=s.dsk "
           "program && cmp s.dsk was.dsk");
    assert_ends("echo y | cyber18 exec --attach-ro cdd0=s.dsk program && cmp s.dsk was.dsk", 0,
                "not kept");
    assert_string_equal(assert_ends("echo y | cyber18 exec --attach cdd0=s.dsk program", 0, "").err,
                        "");
    assert_ends("echo y | cyber18 exec --attach cdd0=s.dsk program", 1, "");
    assert_lacks(run_ok("cyber18 disk check s.dsk && cyber18 disk list s.dsk"), "RUN");
    assert_string_equal(run_ok("cmp -l s.dsk was.dsk | awk '{print int(($1 - 1) / 192)}' | uniq"),
                        "372\n");
    run_ok("cyber18 exec --attach cdd0=new.dsk program && cmp new.dsk was.dsk");
}

static struct outcome copy(const char *orders, const char *options)
{
    build_copier();
    write_text("orders", orders);
    return run("cyber18 exec %s copy <orders", options);
}

static void an_awkward_tape_is_read_to_its_end(void **state)
{
    (void)state;
    write_literal("t.tap", "\3\0\0\0ODD?\3\0\0\0\xFE\xFF\xFF\xFF\xFE\xFF\xFF\xFF"
                           "\2\0\0\x80XX\2\0\0\x80\4\0\0\0LAST\4\0\0\0\xFF\xFF\xFF\xFFjunk");
    const struct outcome outcome = copy(
        "A 6 4\nM 6 1\nA 6 4\nM 6 1\nM 6 1\nM 6 1\nM 6 1\nM 6 1\nA 6 4\n", "--attach-ro mt0=t.tap");
    assert_string_equal(outcome.out, "ODD\nREAD FAILED\nLAST\nLAST\nODD\nREAD FAILED\nLAST\n");
    assert_contains(outcome.err, "L,06 FAILED 03 PARITY");
}

static void writing_appends_after_a_mark_and_drops_what_followed(void **state)
{
    (void)state;
    run_ok("seq 3 >a && cyber18 tape create t.tap a a && echo NEW | cyber18 tape create in.tap -");
    assert_int_equal(
        copy("M 18 5\nM 18 5\nA 6 18\nM 18 2\n", "--attach mt0=in.tap --attach mt3=t.tap").status,
        0);
    assert_string_equal(run_ok("cyber18 tape extract --file 3 t.tap"), "NEW\n");
    assert_int_equal(copy("M 17 7\nA 6 17\n", "--attach mt0=in.tap --attach mt2=t.tap").status, 0);
    assert_string_equal(run_ok("cyber18 tape extract t.tap && wc -c <t.tap"), "1\nNEW\n176\n");
}

static void a_read_only_file_never_changes(void **state)
{
    (void)state;
    run_ok("seq 3 | cyber18 tape create t.tap - && cp t.tap was && cp t.tap locked.tap && echo x "
           ">list && "
           "cyber18 disk create s.dsk && chmod a-w locked.tap list s.dsk");
    assert_contains(copy("A 16 6\n", "--attach-ro mt0=t.tap --attach-ro mt1=was").err, "READ ONLY");
    assert_contains(copy("M 6 2\n", "--attach mt0=locked.tap").err, "no write ring");
    assert_refused("cyber18 run --attach lp=list", "read-only");
    assert_refused("cyber18 run --attach cdd0=s.dsk", "use --attach-ro");
    assert_refused("cyber18 tape create locked.tap", "read-only");
    run_ok("cmp t.tap was && cmp locked.tap was");
}

static void cards_are_punched_as_they_were_read(void **state)
{
    (void)state;
    struct buffer deck = {0};
    for (int character = ' '; character <= '~'; character++) {
        buffer_printf(&deck, "%c%s", character, character == 'o' || character == '~' ? "\n" : "");
    }
    buffer_printf(&deck, "\n~raw3400502060105001\n~eoi\n");
    write_text("deck", until_test_ends(deck.bytes));
    write_text("punched", "OLD");
    assert_int_equal(copy("A 10 11\nM 11 2\n", "--attach cr=deck --attach cp=punched").status, 0);
    assert_string_equal(read_text("punched"), text_of("OLD\n%s", read_text("deck")));
}

static void binary_records_survive_cards_and_paper_tape(void **state)
{
    (void)state;
    run_ok("tail -c 900 \"$(command -v cyber18)\" | cyber18 tape create --binary --record-bytes "
           "300 in.tap -");
    assert_int_equal(copy("B 6 11\nM 11 2\n", "--attach mt0=in.tap --attach cp=cards").status, 0);
    assert_int_equal(copy("B 10 3\n", "--attach cr=cards --attach ptp=frames").status, 0);
    assert_int_equal(copy("B 2 6\nM 6 2\n", "--attach ptr=frames --attach mt0=out.tap").status, 0);
    run_ok("cmp in.tap out.tap");
}

static void the_printers_file_is_current_and_appended_to(void **state)
{
    (void)state;
    build_copier();
    run_ok("echo fresh | cyber18 tape create in.tap - && echo OLD >list && mkfifo in out");
    assert_string_equal(
        run_ok("cyber18 exec --attach mt0=in.tap --attach lp=list copy <in >out & exec 3>in 4<out; "
               "printf 'A 6 9\\nM 6 3\\nA 6 4\\n' >&3; read line <&4; cat list; exec 3>&-; wait"),
        "OLD\nFRESH\n");
    assert_string_equal(copy("A 6 9\n", "--attach mt0=in.tap").out, "FRESH\n");
}

static void a_failed_host_write_is_status_2(void **state)
{
    (void)state;
    run_ok("seq 200 | cyber18 tape create in.tap - && seq 2 | cyber18 tape create out.tap - && "
           "cyber18 disk create --blank p.dsk");
    const struct outcome printed = copy("A 6 9\n", "--attach mt0=in.tap --attach lp=/dev/full");
    assert_contains(printed.err, "/dev/full: cannot write: No space left");
    assert_int_equal(printed.status, 2);
    write_text("orders", "M 16 5\nA 6 16\n");
    assert_refused(
        "ulimit -f 8; cyber18 exec --attach mt0=in.tap --attach mt1=out.tap copy <orders",
        "out.tap: cannot write");
    assert_string_equal(run_ok("cyber18 tape extract --file 1 out.tap"), "1\n2\n");
    assert_refused("ulimit -f 8; echo '*DEFINE,F,K,13' | cyber18 batch --attach cdd1=p.dsk -",
                   "p.dsk: cannot write");
}

static void a_signal_leaves_a_whole_tape(void **state)
{
    (void)state;
    build_program("static uint16_t record[301]; for (;;) { unit_write(UNIT_TAPE, record, 301); }");
    static const char *const signals[] = {"TERM", "HUP", "KILL"};
    static const int statuses[] = {143, 129, 137};
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        assert_ends(
            text_of("rm -f t.tap; cyber18 exec --speed 300 --attach mt0=t.tap program & "
                    "until test -s t.tap; do sleep 0.01; done; sleep 0.02; kill -%s $!; wait $!",
                    signals[i]),
            statuses[i], "");
        run_ok("cyber18 tape list t.tap");
        assert_string_equal(run_ok("echo *"), "program program.c t.tap\n");
    }
}

static void simh_and_we_read_each_others_tapes(void **state)
{
    (void)state;
    require_simh();
    build_copier();
    run_ok("cyber18 disk create s.dsk && cyber18 disk install s.dsk copy && printf 'ODD\\nONE\\n' "
           ">text && "
           "cyber18 tape create --record-bytes 3 odd.tap text && seq 50 | cyber18 tape create "
           "--block 3 theirs.tap -");
    assert_int_equal(copy("A 6 16\nM 16 2\n", "--attach mt0=odd.tap --attach mt1=ours.tap").status,
                     0);
    const char *shown =
        run_on_simh((struct simh_run){.attach = "attach cdd0 s.dsk\nattach -r mt0 odd.tap\nattach "
                                                "-r mt1 ours.tap\nattach mt2 theirs.tap\n",
                                      .keys = "*COPY\nA 6 4\nA 16 17\nM 17 2\nEND\n"});
    assert_contains(shown, "ODD\nONE\n");
    const struct outcome outcome = copy("A 6 4\nA 6 4\n", "--attach mt0=theirs.tap");
    assert_string_equal(outcome.out, "ODD\nONE\n");
    assert_contains(outcome.err, "after the last file mark are not whole records");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(only_the_programs_own_words_are_shown),
        scratch_test(an_attached_platter_keeps_files_but_no_trace_of_the_program),
        scratch_test(an_awkward_tape_is_read_to_its_end),
        scratch_test(writing_appends_after_a_mark_and_drops_what_followed),
        scratch_test(a_read_only_file_never_changes),
        scratch_test(cards_are_punched_as_they_were_read),
        scratch_test(binary_records_survive_cards_and_paper_tape),
        scratch_test(the_printers_file_is_current_and_appended_to),
        scratch_test(a_failed_host_write_is_status_2),
        scratch_test(a_signal_leaves_a_whole_tape),
        scratch_test(simh_and_we_read_each_others_tapes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
