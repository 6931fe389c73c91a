#include "bench/job.h"

#include "bench/simh.h"
#include "common/memory.h"
#include "common/random.h"

#include <inttypes.h>
#include <stdio.h>
#include <unistd.h>

enum {
    CARD_COLUMNS = 80,
    KEY_COLUMNS = 10,
    PLATTERS = 8,
};

/* What the operator types, and what the console has just shown. */
static const struct exchange {
    const char *prompt;
    const char *line;
    const char *line_without_check;
} dialogue[] = {
    {"J\\r\\n", "*JOB", NULL},
    {"J\\r\\n", "*SMC", NULL},
    {"EDIT BEGINS\\r\\n", "1,", NULL},
    {"RUN=\\r\\n", "D,480,S,1,1,", "D,480,N,1,1,"},
    {"KEYS=\\r\\n", "C,A,1,10,", NULL},
    {"0001=\\r\\n", "T,6,40,2000,0,E", NULL},
    {"OUTFILE=\\r\\n", "T,16,2000,", NULL},
    {"GO/QT/BY\\r\\n", "GO", NULL},
};

static void write_cards(uint64_t count, enum card_order order)
{
    static const char characters[] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    struct random random = {1700};
    FILE *file = fopen("cards.txt", "w");
    for (uint64_t left = count; left > 0 && file != NULL; left--) {
        char card[CARD_COLUMNS + 1] = {0};
        for (size_t column = 0; column < CARD_COLUMNS; column++) {
            card[column] = characters[random_below(&random, sizeof characters - 1)];
        }
        if (order == CARDS_REVERSED) {
            fprintf(file, "%0*" PRIu64 "%s\n", KEY_COLUMNS, left, card + KEY_COLUMNS);
        } else {
            fprintf(file, "%s\n", card);
        }
    }
    if (file == NULL || fclose(file) != 0) {
        give_up("cannot write cards.txt");
    }
}

struct usage prepare_cards(struct contestants contestants, uint64_t count, enum card_order order,
                           int runs)
{
    write_cards(count, order);
    unlink("in.tap");
    run_program(
        COMMAND(contestants.cyber18, "tape", "create", "--block", "50", "in.tap", "cards.txt"),
        NULL);
    struct usage best = {0};
    for (int run = 0; run < runs; run++) {
        keep_best(&best, run_program(COMMAND("sort", "-k1.1,1.10", "-o", "sorted.txt", "cards.txt"),
                                     NULL));
    }
    return best;
}

static void prepare_media(struct contestants contestants)
{
    unlink("out.tap");
    unlink("cdd0.dsk");
    run_program(COMMAND(contestants.cyber18, "disk", "create", "cdd0.dsk"), NULL);
    for (int platter = 1; platter < PLATTERS; platter++) {
        char path[sizeof "cdd0.dsk"];
        snprintf(path, sizeof path, "cdd%c.dsk", '0' + platter);
        write_file(path, "", 0);
        if (truncate(path, SIMH_PLATTER_BYTES) != 0) {
            give_up("cannot make %s a whole platter", path);
        }
    }
}

static void check_output(struct contestants contestants)
{
    run_program(COMMAND(contestants.cyber18, "tape", "extract", "--record-bytes", "80", "-o",
                        "out.txt", "out.tap"),
                NULL);
    run_program(COMMAND("cmp", "out.txt", "sorted.txt"), NULL);
}

static void write_keys(bool sequence_check)
{
    struct buffer keys = {0};
    for (size_t index = 0; index < COUNT_OF(dialogue); index++) {
        const struct exchange *exchange = &dialogue[index];
        bool differs = !sequence_check && exchange->line_without_check != NULL;
        buffer_printf(&keys, "%s\n", differs ? exchange->line_without_check : exchange->line);
    }
    write_file("keys.txt", keys.bytes, keys.length);
    buffer_free(&keys);
}

static struct usage run_job(struct contestants contestants, const char *core)
{
    prepare_media(contestants);
    return run_program(COMMAND(contestants.cyber18, "run", "--stats", "--core", core, "--script",
                               "job.txt", "--attach-ro", "mt0=in.tap", "--attach", "mt1=out.tap",
                               "--attach", "cdd0=cdd0.dsk", "--attach", "cdd1=cdd1.dsk", "--attach",
                               "cdd2=cdd2.dsk", "--attach", "cdd3=cdd3.dsk", "--attach",
                               "cdd4=cdd4.dsk", "--attach", "cdd5=cdd5.dsk", "--attach",
                               "cdd6=cdd6.dsk", "--attach", "cdd7=cdd7.dsk"),
                       "keys.txt");
}

struct job_figures measure_job(struct contestants contestants, const char *core, int runs)
{
    struct job_figures figures = {0};
    write_keys(true);
    write_text_file("job.txt", "# Nothing to do.\n");
    for (int run = 0; run < runs; run++) {
        keep_best(&figures.usage, run_job(contestants, core));
        figures.instructions = number_after("instructions: ", 10);
        figures.bins = number_after("\nG = ", 10);
        figures.strings = number_after("SEQUENCES = ", 10);
        check_output(contestants);
    }
    return figures;
}

/* The breakpoint counts its hits, and never comes to the one that would stop it. */
uint64_t count_comparisons(struct contestants contestants)
{
    write_keys(false);
    write_text_file("job.txt", "break SMCMON:cmpkey 4000000000\nexpect SMC ENDS\nbreak\n");
    run_job(contestants, "64k");
    uint64_t comparisons = sum_after("hits so far: ");
    check_output(contestants);
    return comparisons;
}

static void write_simh_script(void)
{
    struct buffer script = {0};
    buffer_printf(&script, SIMH_MACHINE "attach -r mt0 in.tap\nattach mt1 out.tap\n");
    for (int platter = 0; platter < PLATTERS; platter++) {
        buffer_printf(&script, "attach cdd%d cdd%d.dsk\n", platter, platter);
    }
    buffer_printf(&script, SIMH_AUTOLOAD "expect \"PROGRAM PROTECT\"\ngo\nset cpu protect\n");
    for (size_t index = 0; index < COUNT_OF(dialogue); index++) {
        buffer_printf(&script, "expect \"%s\"\ngo\nsend after=20000,delay=10000,\"%s\\r\"\n",
                      dialogue[index].prompt, dialogue[index].line);
    }
    buffer_printf(&script, "expect \"SMC ENDS\\r\\nJ\"\ngo\nquit\n");
    write_file("job.ini", script.bytes, script.length);
    buffer_free(&script);
}

struct usage measure_job_on_simh(struct contestants contestants, int runs)
{
    struct usage best = {0};
    struct usage start_up = {0};
    write_simh_script();
    write_text_file("nothing.ini", "quit\n");
    for (int run = 0; run < runs; run++) {
        keep_best(&start_up, run_program(COMMAND(contestants.simh, "nothing.ini"), NULL));
        prepare_media(contestants);
        keep_best(&best, run_program(COMMAND(contestants.simh, "job.ini"), NULL));
        check_output(contestants);
    }
    best.cpu_seconds -= start_up.cpu_seconds;
    best.elapsed_seconds -= start_up.elapsed_seconds;
    return best;
}
