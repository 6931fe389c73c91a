/* Phase 4. SMCSRT copies, or makes strings by replacement selection. */
#include "smc/phases.h"
#include "smc/smcmon/cmpkey.h"
#include "smc/smcmon/messages.h"
#include "smc/smcmon/output.h"
#include "smc/smcmon/sequences.h"
#include "smc/smcmon/tournament.h"
#include "smc/smcsrt/source.h"
#include "smc/smcsrt/tourn.h"

#include <stddef.h>

static struct tournament *const tree = &fixed.tournament;

static uint16_t *output_buffer(void)
{
    return fixed.workspace + fixed.largest_blksiz + 1;
}

static void copy(void)
{
    typout(PACKED("COPY BEGINS"));
    OPEN_OUTPUT(output_buffer());
    for (const uint16_t *record; (record = NEXT_INPUT_RECORD()) != NULL;) {
        PUT_OUTPUT(record);
    }
    CLOSE_OUTPUT();
    list_record_counts();
}

/* INIT: reads up to G records, and plays them. A short input gets a tree no larger than it needs.
 */
static void init(void)
{
    uint16_t *rsa = output_buffer() + fixed.wkbksz + 1;
    int16_t bins = 0;
    for (uint16_t *bin = rsa; bins != fixed.g; bin += fixed.reclth) {
        const uint16_t *record = NEXT_INPUT_RECORD();
        if (record == NULL) {
            break;
        }
        copy_words(bin, record, AS_WORD(fixed.reclth));
        bins++;
    }
    turnit(rsa, bins, fixed.reclth);
    for (; bins != 0; bins--) {
        tree->sequences[tree->winner] = tree->current;
        tourn(bin_record(tree->winner));
    }
}

/* The input is all in the RSA, so the two buffers together can serve the user's output file. */
static void write_outfile(void)
{
    OPEN_OUTPUT(fixed.workspace);
    uint16_t *bin = bin_record(tree->winner);
    for (int16_t left = tree->bins; left != 0; left--) {
        fixed.sequences = 1;
        PUT_OUTPUT(bin);
        retire_winner();
        bin = tourn(bin);
    }
    CLOSE_OUTPUT();
}

static void begin_string(void)
{
    fixed.sequences++;
    bos(output_buffer());
}

/* PUT: false, and nothing is put, once only losing dummies are left. */
static inline bool put(const uint16_t *bin)
{
    if (winning_sequence() != tree->current) {
        eos();
        if (winning_sequence() == LOSING_DUMMY) {
            return false;
        }
        tree->current++;
        begin_string();
    }
    putu(bin);
    return true;
}

/* GET. A record that precedes the one just put, which is still in the bin, waits a string. */
static inline void get(uint16_t *bin)
{
    const uint16_t *record = NEXT_INPUT_RECORD();
    if (record == NULL) {
        retire_winner();
        return;
    }
    if (COMPARE_RECORDS(record, bin) < 0) {
        tree->sequences[tree->winner]++;
    }
    copy_words(bin, record, AS_WORD(fixed.reclth));
}

static void write_strings(void)
{
    begin_string();
    for (uint16_t *bin = bin_record(tree->winner); put(bin); bin = tourn(bin)) {
        get(bin);
    }
}

static bool can_write_outfile(void)
{
    return tree->bins == 0 ||
           (tree->bins < fixed.g && fixed.outfile.blksiz - fixed.wkbksz <= fixed.largest_blksiz);
}

static enum phase sort(void)
{
    enum phase next = PHASE_END;
    typout(PACKED("INTERNAL SORT BEGINS"));
    init();
    if (can_write_outfile()) {
        write_outfile();
    } else {
        write_strings();
        next = strings_waiting() > fixed.fway ? PHASE_INTERMEDIATE_MERGE : PHASE_FINAL_MERGE;
    }
    tpdec(PACKED("SEQUENCES = "), fixed.sequences);
    list_record_counts();
    fixed.records_sorted = fixed.records_in;
    return next;
}

enum phase smcsrt(void)
{
    if (fixed.run_type == RUN_SORT) {
        return sort();
    }
    copy();
    return PHASE_END;
}
