#include "smx/smxmon/statistics.h"

#include "smc/smcmon/messages.h"
#include "smc/smcmon/sequences.h"
#include "smx/job.h"
#include "smx/smxmon/caller.h"

#include <msos.h>

#define EIGHT_DIGITS 100000000

_Static_assert(CLOCK_TICKS_A_SECOND == 10, "a tick is counted as a tenth of a second");

struct tally tally = {.first_deepest = 1};
int16_t recent_comparisons;

static struct smx_statistics *const figures = &tally.statistics;
static int16_t last_clock;

void carry_comparisons(void)
{
    figures->comparisons += recent_comparisons;
    recent_comparisons = 0;
}

/* The clock goes round in under an hour, so it is read at every block. */
static void read_clock(void)
{
    int16_t clock = AS_SIGNED(LOW_CORE(CORE_CLOCK));
    int16_t ticks = clock - last_clock;
    last_clock = clock;
    if (fixed.phase != PHASE_EDIT) {
        figures->tenths_of_seconds += ticks < 0 ? ticks + INT16_MAX + 1 : ticks;
    }
}

void update_statistics(void)
{
    carry_comparisons();
    read_clock();
    caller->statistics = *figures;
}

static void list_figure(const uint16_t *prefix, int32_t figure)
{
    add_text(prefix);
    int16_t hundred_millions = (int16_t)(figure / EIGHT_DIGITS);
    if (hundred_millions >= 10) {
        add_character((int16_t)('0' + hundred_millions / 10));
    }
    if (hundred_millions != 0) {
        add_character((int16_t)('0' + hundred_millions % 10));
    }
    btdec(PACKED(""), figure % EIGHT_DIGITS);
}

static void list_effort(void)
{
    list_figure(PACKED("COMPARISONS = "), figures->comparisons);
    list_figure(PACKED("WORK TRANSFERS = "), figures->work_transfers);
}

static void list_seconds(void)
{
    add_text(PACKED("SECONDS = "));
    add_decimal(figures->tenths_of_seconds / 10);
    add_character('.');
    add_character((int16_t)('0' + figures->tenths_of_seconds % 10));
    end_line();
}

void list_statistics(void)
{
    update_statistics();
    typout(PACKED("STATISTICS"));
    list_figure(PACKED("RECORDS READ = "), figures->records_read);
    list_figure(PACKED("RECORDS WRITTEN = "), figures->records_written);
    list_figure(PACKED("STRINGS = "), figures->strings);
    list_figure(PACKED("PASSES = "), figures->passes);
    list_effort();
    list_figure(PACKED("WORKSPACE = "), figures->workspace_words);
    list_seconds();
}

static const uint16_t *phase_name(void)
{
    if (fixed.run_type == RUN_COPY) {
        return PACKED("COPY");
    }
    if (fixed.run_type == RUN_MERGE) {
        return PACKED("MERGE-ONLY");
    }
    if (fixed.phase == PHASE_SORT) {
        return PACKED("INTERNAL SORT");
    }
    if (fixed.phase == PHASE_FINAL_MERGE) {
        return PACKED("FINAL-MERGE");
    }
    return PACKED("INTERMEDIATE MERGE");
}

static void show_progress(void)
{
    int16_t usual_unit = list_unit;
    list_unit = UNIT_CONSOLE;
    update_statistics();
    add_text(phase_name());
    typout(PACKED(" IN PROGRESS"));
    list_figure(PACKED("RECORDS THIS PHASE = "), fixed.records_in);
    list_figure(PACKED("STRINGS WAITING = "), strings_waiting());
    list_effort();
    list_seconds();
    list_unit = usual_unit;
}

void block_moved(const struct file_table *file)
{
    if (file->entry.kind == WORK_STRING) {
        figures->work_transfers++;
    }
    read_clock();
    if (progress_requested()) {
        show_progress();
    }
}

/* Strings are merged oldest first, so the deepest are always the last in the directory. */
void count_merge(void)
{
    if (fixed.strings_taken >= tally.first_deepest) {
        tally.first_deepest = fixed.strings_written;
        figures->passes++;
    }
}

void count_phase(int16_t next_phase)
{
    read_clock();
    if (fixed.phase == PHASE_EDIT) {
        figures->workspace_words = (uint16_t)(fixed.workspace_end - fixed.workspace);
        return;
    }
    if (fixed.phase == PHASE_INTERMEDIATE_MERGE) {
        return;
    }
    figures->passes++;
    if (fixed.phase == PHASE_SORT) {
        figures->strings = fixed.sequences;
    }
    if (!job.transforms && (fixed.phase == PHASE_SORT || fixed.run_type == RUN_MERGE)) {
        figures->records_read = fixed.records_in;
    }
    if (next_phase == PHASE_END) {
        figures->records_written = fixed.records_out;
    }
}
