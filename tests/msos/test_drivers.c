/* Each medium through its driver, and the dialogues when one fails. */
#include "tests/msos/probing.h"

#include "tests/support/simh.h"

#include <string.h>

static const char *probe(const char *options, const char *commands)
{
    return type_keys(options, text_of("*PROBE\n%sQ 0\n", commands)).out;
}

static const char *with_script(const char *options, const char *script)
{
    write_text("script", script);
    return text_of("%s --script script", options);
}

static const char paper_writes[] = "T 3 ONE LINE\nW 3 2 258\nW 3 300 65\nT 3 ODD\n";
static const char paper_reads[] = "L 2\nR 2 9\nR 2 100\nL 2\nL 2\nR 2 9\n";
static const char paper_answers[] =
    "L 0 [ONE LINE]\nR 0 2 258\nR 0 100 65\nL 0 [ODD ]\nL 1 []\nR 1 0 0\n";

static void paper_tape_carries_text_and_checksummed_binary(void **state)
{
    (void)state;
    static const uint8_t start[] = "ONE LINE\r\n\xFF\xFD\x01\x02\x34\x35\xCA\xCC";
    make_probe_system();
    probe("--attach ptp=tape.pt", paper_writes);
    assert_memory_equal(read_bytes("tape.pt").bytes, start, sizeof start - 1);
    assert_string_equal(answers_in(probe("--attach-ro ptr=tape.pt", paper_reads)), paper_answers);
}

static void paper_tape_skips_leader_and_takes_any_line_end(void **state)
{
    (void)state;
    static const char frames[] = "\0\0a\xE2\r\ncd\x7F\nef\r\rlast";
    make_probe_system();
    write_bytes("tape.pt", frames, sizeof frames - 1);
    assert_string_equal(
        answers_in(probe("--attach-ro ptr=tape.pt", "L 2\nL 2\nL 2\nL 2\nL 2\nL 2\n")),
        "L 0 [ab]\nL 0 [cd]\nL 0 [ef]\nL 0 []\nL 0 [last]\nL 1 []\n");
}

static void a_bad_or_torn_paper_record_is_a_failure(void **state)
{
    (void)state;
    static const char frames[] = "\0\0\xFF\xFE\x00\x07\x00\x00\xFF\xFE\x00\x07\xFF\xFB\xFF\xFE\x00";
    make_probe_system();
    write_bytes("tape.pt", frames, sizeof frames - 1);
    const char *out = probe("--attach-ro ptr=tape.pt", "R 2 9\nCU\nR 2 9\nR 2 9\nCU\n");
    assert_contains(out, "L,02 FAILED 04 CHECKSUM\n");
    assert_contains(out, "L,02 FAILED 06 END OF MEDIUM\n");
    assert_string_equal(answers_in(out), "R 2 0 0\nR 0 1 7\nR 2 0 0\n");
}

static void cards_carry_every_character_binary_and_marks(void **state)
{
    (void)state;
    char all[96] = {0};
    for (int32_t index = 0; index < 95; index++) {
        all[index] = (char)('~' - index);
    }
    make_probe_system();
    probe("--attach cp=cards", text_of("T 11 %s\nT 11 ~eoi\nW 11 57 1\nW 11 130 2\nM 11 2\n", all));
    assert_contains(read_text("cards"), text_of("%.80s\n%.14s\n~raw", all, all + 80));
    assert_string_equal(
        answers_in(probe("--attach-ro cr=cards", "L 10\nL 10\nL 10\nR 10 200\nR 10 200\nL 10\n")),
        text_of("L 0 [%.80s]\nL 0 [%.14s]\nL 0 [~eoi]\nR 0 57 1\nR 0 130 2\nL 1 []\n", all,
                all + 80));
}

static void a_lost_binary_card_is_noticed(void **state)
{
    (void)state;
    make_probe_system();
    probe("--attach cp=cards", "W 11 100 1\n");
    run_ok("sed -i 1d cards");
    assert_contains(probe("--attach-ro cr=cards", "R 10 200\nCU\n"), "L,10 FAILED 04 CHECKSUM\n");
}

static void the_punch_refuses_a_character_that_it_has_no_holes_for(void **state)
{
    (void)state;
    make_probe_system();
    assert_contains(probe("--attach cp=cards", "T 11 A\tB\nCU\n"),
                    "L,11 FAILED 05 NOT A CARD CHARACTER\n");
    assert_string_equal(read_text("cards"), "");
}

static const char *long_line(void)
{
    return text_of("T 9 %0136dREST\n", 1);
}

static void the_printer_folds_case_and_long_lines(void **state)
{
    (void)state;
    make_probe_system();
    probe("--attach lp=paper", text_of("T 9 Lower {case}\tx\n%s", long_line()));
    assert_string_equal(read_text("paper"), text_of("LOWER [CASE] X\n%0136d\nREST\n", 1));
}

static void units_refuse_what_they_cannot_do(void **state)
{
    (void)state;
    make_probe_system();
    assert_string_equal(
        answers_in(
            probe("", "R 9 1\nW 10 1 1\nW 2 1 1\nR 12 1\nW 8 1 1\nR 8 1\nW 5 9 1\nR 5 9\nM 9 3\n")),
        "R 2 0 0\nW 2\nW 2\nR 2 0 0\nW 2\nR 2 0 0\nW 0\nR 1 0 0\nM 0\n");
}

static void an_odd_tape_record_is_filled_out(void **state)
{
    (void)state;
    static const char image[] = "\3\0\0\0ABC\0\3\0\0\0";
    make_probe_system();
    write_bytes("odd.tap", image, sizeof image - 1);
    assert_string_equal(answers_in(probe("--attach-ro mt3=odd.tap", "L 18\nL 18\n")),
                        "L 0 [ABC ]\nL 1 []\n");
}

static void the_console_erases_ends_files_and_times_out(void **state)
{
    (void)state;
    make_probe_system();
    assert_contains(probe("", "L 4\n\bab\bc\x7F"
                              "d\n"),
                    "=L 0 [ad]\n");
    assert_contains(probe("", "L 4\n\x04"), "=L 1 []\n");
    const char *out =
        type_keys(with_script("", "type *PROBE\ntype E 5\ntype L 4\nwait 4\ntype in time\n"
                                  "type L 4\nwait 7\ntype Q 0\n"),
                  "")
            .out;
    assert_string_equal(answers_in(out), "E\nL 0 [in time ]\nL 2 []\n");
}

static void rp_repeats_a_tape_transfer_in_its_place(void **state)
{
    (void)state;
    make_probe_system();
    const char *out =
        probe(with_script("--attach mt0=t.tap", "fault mt0 write 2\nfault mt0 read 2\n"),
              "W 6 5 1\nW 6 5 2\nRP\nW 6 5 3\nM 6 3\nR 6 9\nR 6 9\nrp\nR 6 9\nR 6 9\n");
    assert_contains(out, "L,06 FAILED 03 PARITY\nACTION\nRP\n");
    assert_string_equal(answers_in(out),
                        "W 0\nW 0\nW 0\nM 0\nR 0 5 1\nR 0 5 2\nR 0 5 3\nR 1 0 0\n");
}

static void cu_returns_the_error_and_du_ends_the_job(void **state)
{
    (void)state;
    make_probe_system();
    const struct outcome outcome = type_keys("", "*PROBE\nR 6 9\nwhat\nCU\nR 6 9\nDU\n");
    assert_contains(outcome.out,
                    "what\nRP REPEATS, CU RETURNS THE ERROR, DU ENDS THE JOB\nACTION\n");
    assert_string_equal(answers_in(outcome.out), "R 2 0 0\n");
    assert_contains(outcome.out, "DU\nJOB ABORTED\nJ\n");
    assert_int_equal(outcome.status, 1);
}

static void a_device_that_is_made_ready_works_after_rp(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"mt0", "W 6 5 1", "06"},    {"lp", "T 9 X", "09"}, {"cp", "T 11 X", "11"},
        {"ptp", "T 3 X", "03"},      {"cr", "L 10", "10"},  {"ptr", "L 2", "02"},
        {"cdd0", "D 1 8 5 2", "08"},
    };
    make_probe_system();
    write_text("in.txt", "X\n");
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        const char *script = text_of("type *PROBE\nwait prompt\nnotready %1$s\ntype %2$s\n"
                                     "expect ACTION\nready %1$s\ntype RP\ntype Q 0\n",
                                     cases[index][0], cases[index][1]);
        const struct outcome outcome = type_keys(
            with_script("--attach mt0=t.tap --attach lp=paper --attach cp=cards "
                        "--attach ptp=out.pt --attach-ro cr=in.txt --attach-ro ptr=in.txt",
                        script),
            "");
        assert_contains(outcome.out, text_of("L,%s FAILED 08 NOT READY\n", cases[index][2]));
        assert_contains(outcome.out, text_of("RP\n=%c 0", cases[index][1][0]));
    }
}

/* Takes the device off line while it works. At the next prompt it is put back, and RP typed. */
static const char *off_line_after(const char *seconds, const char *device, const char *command)
{
    const char *script = text_of("type *PROBE\ntype %1$s\nwait %2$s\nnotready %3$s\nwait prompt\n"
                                 "ready %3$s\ntype RP\ntype Q 0\n",
                                 command, seconds, device);
    return type_keys(with_script(text_of("--attach %s=medium", device), script), "").out;
}

static void rp_goes_on_in_the_middle_of_a_record(void **state)
{
    (void)state;
    const char *text = text_of("A%0168dZ", 0);
    const char *const cases[][4] = {
        {"0.5", "ptp", "T 3", text_of("%s\r\n", text)},
        {"0.1", "lp", "T 9", text_of("%.136s\n%s\n", text, text + 136)},
        {"1", "cp", "T 11", text_of("%.80s\n%.80s\n%s\n", text, text + 80, text + 160)},
    };
    make_probe_system();
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        const char *const *one = cases[index];
        write_text("medium", "");
        assert_contains(off_line_after(one[0], one[1], text_of("%s %s", one[2], text)),
                        "RP\n=T 0\n");
        assert_string_equal(read_text("medium"), one[3]);
    }
    write_text("medium", text);
    assert_contains(off_line_after("0.2", "ptr", "L 2"), text_of("RP\n=L 0 [%s]\n", text));
    write_text("medium", "");
    probe("--attach cp=medium", "W 11 130 2\n");
    assert_contains(off_line_after("0.1", "cr", "R 10 200"), "RP\n=R 0 130 2\n");
}

static void a_tape_that_goes_off_line_behind_its_record_has_not_failed(void **state)
{
    (void)state;
    make_probe_system();
    assert_contains(off_line_after("0.3", "mt0", "W 6 4000 1"), "W 6 4000 1\n=W 0\n");
    assert_contains(off_line_after("0.05", "mt0", "R 6 4000"), "R 6 4000\n=R 0 4000 1\n");
}

static void rp_after_a_bad_card_or_paper_record_fails_the_job(void **state)
{
    (void)state;
    static const char frames[] = "\xFF\xFE\x00\x07\x00\x00\xFF\xFE\x00\x07\xFF\xFB";
    static const char *const cases[][3] = {
        {"--attach-ro cr=cards", "L 10", "L 0 [GOOD]\n"},
        {"--attach-ro ptr=tape.pt", "R 2 9", "R 0 1 7\n"},
    };
    make_probe_system();
    write_text("cards", "~raw7777\nGOOD\n");
    write_bytes("tape.pt", frames, sizeof frames - 1);
    for (size_t index = 0; index < COUNT_OF(cases); index++) {
        const struct outcome outcome =
            type_keys(cases[index][0], text_of("*PROBE\n%s\nRP\nQ 0\n", cases[index][1]));
        assert_contains(outcome.out, "RP\nTHE BAD RECORD HAS GONE BY");
        assert_string_equal(answers_in(outcome.out), cases[index][2]);
        assert_int_equal(outcome.status, 1);
    }
}

static void a_tape_without_a_ring_or_room_is_a_failure(void **state)
{
    (void)state;
    make_probe_system();
    assert_contains(probe(with_script("--attach mt0=t.tap", "fault mt0 length 50\n"),
                          "W 6 10 1\nW 6 100 2\nCU\n"),
                    "L,06 FAILED 06 END OF MEDIUM\n");
    assert_contains(probe("--attach-ro mt0=t.tap", "M 6 2\nCU\n"), "L,06 FAILED 07 READ ONLY\n");
}

static void paper_tape_printer_and_pseudo_tape_work_on_simh(void **state)
{
    (void)state;
    require_simh();
    make_probe_system();
    const char *out = run_on_simh((struct simh_run){
        .attach = "attach cdd0 system.dsk\nattach -n ptp simh.pt\nattach -n lp paper\n",
        .keys = text_of("*DEFINE,A,B\n*OPEN,A,B,W,7\n*PROBE\n%sT 9 FIRST\n%s"
                        "W 7 4000 7\nM 7 2\nW 7 3 8\nM 7 6\nM 7 1\nR 7 4001\nQ 0\n",
                        paper_writes, long_line()),
    });
    assert_contains(out, "=R 0 4000 7\n");
    assert_string_equal(read_text("paper"), text_of("\nFIRST\n%0136d\nREST", 1));
    probe("--attach ptp=ours.pt", paper_writes);
    run_ok("cmp ours.pt simh.pt && cyber18 disk check system.dsk");

    out = run_on_simh((struct simh_run){
        .core_32k = true,
        .attach = "attach cdd0 system.dsk\nattach -r ptr ours.pt\n",
        .keys = text_of("*OPEN,A,B,R,19\n*ADF,19\n*PROBE\nR 19 9\n%sQ 0\n", paper_reads),
    });
    assert_string_equal(answers_in(out), text_of("R 0 3 8\n%s", paper_answers));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(paper_tape_carries_text_and_checksummed_binary),
        scratch_test(paper_tape_skips_leader_and_takes_any_line_end),
        scratch_test(a_bad_or_torn_paper_record_is_a_failure),
        scratch_test(cards_carry_every_character_binary_and_marks),
        scratch_test(a_lost_binary_card_is_noticed),
        scratch_test(the_punch_refuses_a_character_that_it_has_no_holes_for),
        scratch_test(the_printer_folds_case_and_long_lines),
        scratch_test(units_refuse_what_they_cannot_do),
        scratch_test(an_odd_tape_record_is_filled_out),
        scratch_test(the_console_erases_ends_files_and_times_out),
        scratch_test(rp_repeats_a_tape_transfer_in_its_place),
        scratch_test(cu_returns_the_error_and_du_ends_the_job),
        scratch_test(a_device_that_is_made_ready_works_after_rp),
        scratch_test(rp_goes_on_in_the_middle_of_a_record),
        scratch_test(a_tape_that_goes_off_line_behind_its_record_has_not_failed),
        scratch_test(rp_after_a_bad_card_or_paper_record_fails_the_job),
        scratch_test(a_tape_without_a_ring_or_room_is_a_failure),
        scratch_test(paper_tape_printer_and_pseudo_tape_work_on_simh),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
