/* `cyber18 run` on a pseudo-terminal. */
#include "tests/support/testing.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

enum {
    PATIENCE_SECONDS = 60,
    GLANCE_MS = 20
};

/* Keys can send signals only to a session's leader, and only a shell's job can be suspended. */
enum start {
    AS_LEADER,
    AS_JOB
};

struct seat {
    int master, slave;
    pid_t child;
    struct termios found;
    struct buffer shown;
    size_t read_so_far; /* of what is shown, by expect */
    const char *unsent;
};

static void become_cyber18(const struct seat *seat, enum start start, const char *arguments)
{
    if (start == AS_LEADER) {
        setsid();
        ioctl(seat->slave, TIOCSCTTY, 0);
    } else {
        setpgid(0, 0);
    }
    for (int number = 1; number < NSIG; number++) {
        signal(number, SIG_DFL);
    }
    setrlimit(RLIMIT_CORE, &(struct rlimit){0});
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++) {
        dup2(seat->slave, stream);
    }
    close(seat->master);
    execl("/bin/sh", "sh", "-c", text_of("exec cyber18 run %s", arguments), (char *)NULL);
    _exit(127);
}

static void sit_down(struct seat *seat, enum start start, const char *arguments)
{
    *seat = (struct seat){.master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK), .unsent = ""};
    assert_true(seat->master >= 0 && grantpt(seat->master) == 0 && unlockpt(seat->master) == 0);
    seat->slave = open(ptsname(seat->master), O_RDWR | O_NOCTTY);
    assert_int_equal(tcgetattr(seat->slave, &seat->found), 0);
    seat->child = fork();
    if (seat->child == 0) {
        become_cyber18(seat, start, arguments);
    }
}

/* Sends and receives what it can, and fails the test once `started` is long past. */
static bool exchange(struct seat *seat, time_t started, const char *awaited)
{
    if (time(NULL) - started > PATIENCE_SECONDS) {
        kill(seat->child, SIGKILL);
        fail_msg("no \"%s\" in:\n%s", awaited, buffer_text(&seat->shown) + seat->read_so_far);
    }
    struct pollfd line = {seat->master, *seat->unsent != '\0' ? POLLIN | POLLOUT : POLLIN, 0};
    poll(&line, 1, GLANCE_MS);
    ssize_t count = write(seat->master, seat->unsent, strlen(seat->unsent));
    seat->unsent += count > 0 ? count : 0;

    char bytes[4096];
    count = read(seat->master, bytes, sizeof bytes);
    buffer_append(&seat->shown, bytes, count > 0 ? (size_t)count : 0);
    return count > 0;
}

static void expect(struct seat *seat, const char *text)
{
    time_t started = time(NULL);
    const char *found = NULL;
    while ((found = strstr(buffer_text(&seat->shown) + seat->read_so_far, text)) == NULL) {
        exchange(seat, started, text);
    }
    seat->read_so_far = (size_t)(found - buffer_text(&seat->shown)) + strlen(text);
}

static void type(struct seat *seat, const char *keys, const char *answer)
{
    seat->unsent = text_of("%s%s", seat->unsent, keys);
    expect(seat, answer);
}

static void sit_at_prompt(struct seat *seat, enum start start, const char *arguments)
{
    sit_down(seat, start, arguments);
    expect(seat, "SET PROGRAM PROTECT");
    expect(seat, "J\r\n");
}

static bool is_as_found(const struct seat *seat)
{
    struct termios now;
    assert_int_equal(tcgetattr(seat->slave, &now), 0);
    return now.c_iflag == seat->found.c_iflag && now.c_oflag == seat->found.c_oflag &&
           now.c_lflag == seat->found.c_lflag &&
           memcmp(now.c_cc, seat->found.c_cc, sizeof now.c_cc) == 0;
}

static int wait_for_child(struct seat *seat, int options)
{
    time_t started = time(NULL);
    int status = 0;
    while (waitpid(seat->child, &status, options | WNOHANG) == 0) {
        exchange(seat, started, "the end");
    }
    while (exchange(seat, started, "the end")) {
    }
    return status;
}

/* Types the last keys. The terminal must then be as it was found. */
static struct outcome leave(struct seat *seat, const char *keys)
{
    seat->unsent = text_of("%s%s", seat->unsent, keys);
    int status = wait_for_child(seat, 0);
    assert_true(is_as_found(seat));
    close(seat->master);
    close(seat->slave);
    until_test_ends(seat->shown.bytes);
    return (struct outcome){WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status),
                            buffer_text(&seat->shown), ""};
}

static const char *quit(struct seat *seat)
{
    struct outcome outcome = leave(seat, "\005quit\r");
    assert_int_equal(outcome.status, 0);
    return outcome.out;
}

static void opens_by_saying_what_to_do(void **state)
{
    (void)state;
    struct seat seat;
    sit_at_prompt(&seat, AS_LEADER, "");
    assert_false(is_as_found(&seat));
    const char *shown = quit(&seat);
    assert_contains(shown, "type *JOB");
    assert_contains(shown, "type help");
    assert_contains(shown, "To leave");
    assert_contains(shown, "scratch");

    sit_at_prompt(&seat, AS_LEADER, "--attach cdd0=kept.dsk");
    assert_lacks(quit(&seat), "scratch");
}

static void rubs_out_and_ignores_arrow_keys(void **state)
{
    (void)state;
    struct seat seat;
    sit_at_prompt(&seat, AS_LEADER, "");
    type(&seat, "*JOB\r*CTO,Helpx\177\b\033[Alo\r", "\nHello\r");
    quit(&seat);
}

static void loses_nothing_of_a_long_paste(void **state)
{
    (void)state;
    enum {
        LINES = 300
    };
    static const char *const line_ends[] = {"\r", "\n", "\r\n"};
    struct seat seat;
    sit_at_prompt(&seat, AS_LEADER, "");
    struct buffer paste = {0};
    buffer_printf(&paste, "*JOB\r");
    for (int line = 0; line < LINES; line++) {
        buffer_printf(&paste, "*CTO,%040d%s", line, line_ends[line % 3]);
    }
    seat.unsent = until_test_ends(paste.bytes);
    for (int line = 0; line < LINES; line++) {
        expect(&seat, text_of("\n%040d\r", line));
    }
    assert_lacks(quit(&seat), "J\r\n\r\n");
}

static void sorts_what_is_typed(void **state)
{
    (void)state;
    struct seat seat;
    write_text("fruit.txt", text_of("%-80s\n%-80s\n%-80s\n", "pear", "apple", "fig"));
    run_ok("cyber18 tape create fruit.tap fruit.txt");
    sit_at_prompt(&seat, AS_LEADER, "");
    type(&seat, "\005attach mt2 fruit.ta\t\rgo\r*JOB\r*SMC\r", "EDIT BEGINS");
    type(&seat, "1,\rD,400,S,1,1,\rC,A,1,5,\rP,A,17,40,40,0,E,\rP,A,4,40,\rGO\r", "apple");
    expect(&seat, "fig");
    expect(&seat, "pear");
    expect(&seat, "SMC ENDS");
    quit(&seat);
}

static void control_g_interrupts_the_job(void **state)
{
    (void)state;
    struct seat seat;
    sit_at_prompt(&seat, AS_LEADER, "");
    type(&seat, "*JOB\r*SMC\r1,\r", "RUN=");
    type(&seat, "\a", "MI\r");
    type(&seat, "*Z\r", "J\r\n");
    quit(&seat);
}

static void a_refused_attach_leaves_the_drive_as_it_was(void **state)
{
    (void)state;
    struct seat seat;
    run_ok("cyber18 disk create kept.dsk && chmod a-w kept.dsk");
    sit_at_prompt(&seat, AS_LEADER,
                  "--attach cdd0=s.dsk --attach-ro cdd1=kept.dsk --attach lp=paper");
    type(&seat, "\005attach cdd1 kept.dsk\r", "read-only");
    type(&seat, "attach-ro lp paper\r", "only writes");
    type(&seat, "go\r*SMC\r1,\r", "RUN=");
    type(&seat, "\005attach cdd0 s.dsk\r", "a running job");
    type(&seat, "units\r", "s.dsk\r");
    expect(&seat, "kept.dsk (read-only)");
    expect(&seat, "paper\r");
    leave(&seat, "quit\r");
}

static void the_monitor_gives_back_the_line_it_broke(void **state)
{
    (void)state;
    struct seat seat;
    sit_at_prompt(&seat, AS_LEADER, "");
    type(&seat, "*JOB\r*CTO,be", "*CTO,be");
    type(&seat, "\005", "monitor> ");
    type(&seat, "help\r", "attach");
    type(&seat, "frobnicate\r", "frobnicate\r\n");
    expect(&seat, "frobnicate");
    type(&seat, text_of("quit%1000s!\r", ""), "too long");
    type(&seat, "\005", "*CTO,be");
    type(&seat, "fore\r", "\nbefore\r");
    assert_int_equal(leave(&seat, "\005\004").status, 0);
}

/* A platter whose first track writes the text to the console and then stops. */
static void make_talking_platter(const char *path, const char *text)
{
    enum {
        PLATTER_BYTES = 4521216,
        ENA = 0x0A00,
        OUT_UNTIL_TAKEN = 0x03FE
    };
    static const uint16_t select_writing[] = {0xE000,          0x0091, 0xC000, 0x0100,
                                              OUT_UNTIL_TAKEN, 0xE000, 0x0090};
    struct buffer track = {0};
    for (size_t i = 0; i < COUNT_OF(select_writing); i++) {
        buffer_append(&track, (uint8_t[]){select_writing[i] & 0xFF, select_writing[i] >> 8}, 2);
    }
    for (; *text != '\0'; text++) {
        buffer_append(
            &track, (uint8_t[]){*text, ENA >> 8, OUT_UNTIL_TAKEN & 0xFF, OUT_UNTIL_TAKEN >> 8}, 4);
    }
    write_bytes(path, track.bytes, track.length);
    assert_int_equal(truncate(path, PLATTER_BYTES), 0);
    buffer_free(&track);
}

static void guest_text_cannot_command_the_terminal(void **state)
{
    (void)state;
    struct seat seat;
    make_talking_platter("talk.dsk", "<\033]0;title\033[6n\233"
                                     "2J\033c\016\005> ");
    sit_down(&seat, AS_LEADER, "--attach cdd0=talk.dsk");
    expect(&seat, "MSOS is not on cdd0");
    expect(&seat, "<0;title6nJ>");
    expect(&seat, "monitor> ");
    assert_lacks(leave(&seat, "quit\r").out, "\033");
}

static void every_ending_restores_the_terminal(void **state)
{
    (void)state;
    static const int signals[] = {SIGHUP, SIGTERM, SIGQUIT, SIGUSR1, SIGABRT};
    struct seat seat;
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        sit_at_prompt(&seat, AS_LEADER, "");
        kill(seat.child, signals[i]);
        assert_int_equal(leave(&seat, "").status, 128 + signals[i]);
    }
    sit_at_prompt(&seat, AS_LEADER, "");
    assert_int_equal(leave(&seat, "\003").status, 128 + SIGINT);

    sit_down(&seat, AS_LEADER, "--time-limit 0.01");
    assert_int_equal(leave(&seat, "").status, 1);
    sit_down(&seat, AS_LEADER, ">/dev/full");
    assert_int_equal(leave(&seat, "").status, 2);
}

static void suspending_restores_the_terminal_until_it_resumes(void **state)
{
    (void)state;
    struct seat seat;
    sit_at_prompt(&seat, AS_JOB, "");
    type(&seat, "*JOB\r*CTO,awa", "*CTO,awa");
    for (int time = 0; time < 2; time++) {
        kill(seat.child, SIGTSTP);
        assert_true(WIFSTOPPED(wait_for_child(&seat, WUNTRACED)));
        assert_true(is_as_found(&seat));
        kill(seat.child, SIGCONT);
        expect(&seat, "*CTO,awa");
        assert_false(is_as_found(&seat));
    }
    type(&seat, "ke\r", "\nawake\r");
    quit(&seat);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(opens_by_saying_what_to_do),
        scratch_test(rubs_out_and_ignores_arrow_keys),
        scratch_test(loses_nothing_of_a_long_paste),
        scratch_test(sorts_what_is_typed),
        scratch_test(control_g_interrupts_the_job),
        scratch_test(a_refused_attach_leaves_the_drive_as_it_was),
        scratch_test(the_monitor_gives_back_the_line_it_broke),
        scratch_test(guest_text_cannot_command_the_terminal),
        scratch_test(every_ending_restores_the_terminal),
        scratch_test(suspending_restores_the_terminal_until_it_resumes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
