/* cyber18 run with guests of a few words: how a run ends, and what the host survives. */
#include "common/random.h"
#include "tests/tools/cyber18/guests.h"

#include <stdlib.h>
#include <string.h>

#define BARE "cyber18 run --attach-ro cdd0=bare.dsk"
#define write_guest(...)                                                                           \
    write_bare_platter((const uint16_t[]){__VA_ARGS__}, sizeof((uint16_t[]){__VA_ARGS__}) / 2)

enum {
    LDQ = 0xE000,
    LDA = 0xC000,
    INP_AGAIN = 0x02FE,
    OUT_AGAIN = 0x03FE,
    ENA = 0x0A00,
    SLS = 0x0000,
    NOP = 0x0B00,
    JUMP_BACK = 0x18FF, /* less the number of words */
};

/* Read mode; then it takes keys for ever. The console echoes them. */
static void write_listener(void)
{
    write_guest(LDQ, 0x0091, LDA, 0x0200, OUT_AGAIN, LDQ, 0x0090, INP_AGAIN, JUMP_BACK - 1);
}

static void a_stop_ends_the_run_by_a(void **state)
{
    (void)state;
    write_guest(NOP, SLS);
    assert_ends(BARE " --stats", 0, "\ninstructions: 2\nemulated seconds: 0.00000");
    write_guest(ENA | 5, SLS);
    assert_ends(BARE, 1, "A 0005");
    assert_ends("cyber18 batch --attach-ro cdd0=bare.dsk /dev/null", 2,
                "MSOS is not on this platter");
}

static void a_guest_that_never_ends_is_ended(void **state)
{
    (void)state;
    write_guest(NOP, JUMP_BACK - 1);
    assert_ends(BARE " --time-limit 0.5 --stats", 1, "time limit of 0.5 emulated seconds");
    assert_ends("timeout --preserve-status -s INT 0.2 " BARE, 130, "");
    write_guest(JUMP_BACK);
    assert_ends(BARE, 1, "done nothing for an emulated hour");
}

static void no_piped_character_is_lost(void **state)
{
    (void)state;
    write_listener();
    run_ok("seq 600 >keys && " BARE " <keys | cmp - keys");
    assert_string_equal(run_ok("printf '\\377\\376a\\0\\r\\0\\n\\0b\\0' | " BARE), "a\nb\n");
    const struct outcome outcome =
        assert_ends("printf 'a\\303\\215b\\n' | " BARE, 0, "line 1, column 2");
    assert_string_equal(outcome.out, "a?b\n");
}

static void the_guest_sends_no_escape_sequences(void **state)
{
    (void)state;
    write_listener();
    assert_string_equal(run_ok("printf 'a\\033[2J\\0331xyb\\030\\n' | " BARE), "a[2Jb\n");
}

static void no_time_passes_while_the_host_waits(void **state)
{
    (void)state;
    write_listener();
    const struct outcome quick = run("printf 'a\\nb\\n' | " BARE " --stats");
    const struct outcome slow = run("(echo a; sleep 0.1; echo b) | " BARE " --stats --speed 0.5");
    assert_contains(quick.err, "instructions: ");
    assert_string_equal(quick.err, slow.err);
}

static void lost_console_output_is_never_status_0(void **state)
{
    (void)state;
    write_guest(LDQ, 0x0090, ENA | 'x', OUT_AGAIN, JUMP_BACK - 1);
    assert_refused(BARE " --speed 9 >/dev/full", "standard output: cannot write");
    assert_refused(BARE " --speed 9 >&-", "standard output: cannot write");
    assert_refused("{ " BARE " --speed 9; echo $? >status; } | true; exit $(cat status)",
                   "Broken pipe");
}

static void a_signal_ends_a_wait_for_input(void **state)
{
    (void)state;
    write_listener();
    assert_ends("mkfifo keys; timeout --preserve-status 0.2 " BARE " 0<>keys", 143, "");
}

/* CYBER18_GUEST_ROUNDS makes a longer sweep. */
static void random_core_touches_only_its_own_media(void **state)
{
    (void)state;
    static const uint16_t equipments[] = {0x0090, 0x00A0, 0x00C0, 0x0180, 0x0184,
                                          0x0200, 0x0380, 0x0520, 0x0540, 0x0680};
    const char *asked = getenv("CYBER18_GUEST_ROUNDS");
    write_text("deck", "A\nB\n");
    for (uint64_t seed = 0; seed < (asked != NULL ? strtoul(asked, NULL, 10) : 8); seed++) {
        struct random random = {seed};
        uint16_t words[2000];
        for (size_t i = 0; i < COUNT_OF(words); i += 5) {
            const uint16_t q = (uint16_t)(equipments[random_below(&random, COUNT_OF(equipments))] +
                                          random_below(&random, 4));
            const uint16_t step[] = {
                LDQ, q, LDA, (uint16_t)(random_next(&random) >> random_below(&random, 24)),
                (uint16_t)(random_below(&random, 30) > 0 ? 0x0200 + 0x100 * random_below(&random, 2)
                                                         : random_next(&random))};
            memcpy(words + i, step, sizeof step);
        }
        write_bare_platter(words, COUNT_OF(words));
        const struct outcome outcome =
            run("rm -f t.tap; cyber18 run --time-limit 1 --attach cdd0=bare.dsk --attach mt0=t.tap "
                "--attach lp=lp --attach cp=cp --attach ptp=ptp --attach cr=deck --attach ptr=deck "
                "<deck");
        assert_in_range(outcome.status, 0, 1);
        assert_string_equal(run_ok("cyber18 tape list t.tap >/dev/null && cat deck && echo *"),
                            "A\nB\nbare.dsk cp deck lp ptp t.tap\n");
    }
}

static void a_file_of_the_wrong_kind_is_refused_untouched(void **state)
{
    (void)state;
    write_text("text", "A LINE\n");
    run_ok("cyber18 tape create t.tap text && cyber18 disk create p.dsk && truncate -s 4521216 "
           "blank.dsk && "
           "head -c 50 t.tap >cut.tap && head -c 2260608 p.dsk >cut.dsk && gzip <t.tap >t.gz && "
           "mkdir folder && "
           "cp p.dsk later.dsk && printf '\\2' | dd of=later.dsk bs=1 seek=49154 conv=notrunc");
    const char *sums = run_ok("cksum text *.*");
    static const char *const cases[][2] = {
        {"mt0=text", "cyber18 tape create NEW.tap text"},
        {"mt0=p.dsk", "is a platter, not a tape"},
        {"mt0=blank.dsk", "is a platter, not a tape"},
        {"mt0=cut.tap", "truncated in its first record"},
        {"mt0=t.gz", "gunzip t.gz"},
        {"mt0=folder", "folder: "},
        {"mt0=/dev/zero", "a pipe or a device"},
        {"cdd0=text", "is text, not a platter"},
        {"cdd1=t.tap", "is a tape, not a platter"},
        {"cdd1=cut.dsk", "is truncated"},
        {"cdd1=later.dsk", "format version 2"},
        {"cr=t.tap", "cyber18 tape extract t.tap"},
        {"cr=absent", "absent: cannot open"},
        {"ptr=p.dsk", "not a paper tape"},
        {"lp=t.tap", "is a tape, not text"},
        {"cp=p.dsk", "is a platter, not text"},
        {"ptp=t.tap", "not a paper tape"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_refused(text_of("cyber18 run --attach %s", cases[i][0]), cases[i][1]);
    }
    assert_refused("cyber18 run --attach-ro cdd0=later.dsk", "format version 2");
    assert_refused("cyber18 run --attach-ro lp=text", "only writes");
    assert_string_equal(run_ok("cksum text *.*"), sums);
}

static void a_file_is_written_through_one_device_only(void **state)
{
    (void)state;
    write_listener();
    run_ok("cyber18 tape create t.tap && ln t.tap link.tap");
    assert_refused(BARE " --attach mt0=t.tap --attach mt1=link.tap", "already attached");
    assert_refused(BARE " --attach-ro mt0=t.tap --attach mt1=./t.tap", "already attached");
    assert_refused(BARE " --attach lp=new --attach cp=new", "already attached");
    run_ok(
        BARE
        " --attach-ro mt0=t.tap --attach-ro mt1=t.tap --attach lp=/dev/null --attach cp=/dev/null");

    /* The first machine has echoed a line, and so has its media, before the second starts. */
    const char *rivals =
        "mkfifo -m 600 in%d out%d; " BARE " --attach mt0=t.tap <in%d >out%d & exec 3>in%d 4<out%d; "
        "printf 'a\\nb\\n' >&3; read echo <&4; %s";
    assert_refused(text_of(rivals, 1, 1, 1, 1, 1, 1, BARE " --attach mt2=t.tap"),
                   "already attached");
    run_ok("flock t.tap true");
    assert_refused(text_of(rivals, 2, 2, 2, 2, 2, 2, "cyber18 tape create t.tap"),
                   "already attached");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(a_stop_ends_the_run_by_a),
        scratch_test(a_guest_that_never_ends_is_ended),
        scratch_test(no_piped_character_is_lost),
        scratch_test(the_guest_sends_no_escape_sequences),
        scratch_test(no_time_passes_while_the_host_waits),
        scratch_test(lost_console_output_is_never_status_0),
        scratch_test(a_signal_ends_a_wait_for_input),
        scratch_test(random_core_touches_only_its_own_media),
        scratch_test(a_file_of_the_wrong_kind_is_refused_untouched),
        scratch_test(a_file_is_written_through_one_device_only),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
