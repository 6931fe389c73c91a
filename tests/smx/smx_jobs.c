#include "tests/smx/smx_jobs.h"

#include "emu/media/tape.h"
#include "tests/smc/harness.h"

struct outcome run_smx_deck(const char *arguments, const char *deck)
{
    write_text("job.deck", deck);
    return run("cyber18 batch %s job.deck", arguments);
}

long listed_figure(const char *listing, const char *name)
{
    return smc_figure(listing, text_of("\n%s = ", name));
}

size_t smx_workspace(void)
{
    static size_t words;
    if (words == 0) {
        const char *deck = "*JOB\n*SMX\n0,\nOPTIONS,STATISTICS,END\nC,1,\nT,5,1,1,0,E\nT,5,1,\n";
        words = (size_t)listed_figure(run_smx_deck("", deck).out, "WORKSPACE");
    }
    return words;
}

size_t two_way_wkbksz(void)
{
    return smx_workspace() * 3 / 10;
}

size_t blksiz_leaving(size_t words, size_t reclth)
{
    return (smx_workspace() - two_way_wkbksz() - words) / reclth * reclth;
}

struct buffer read_tape_blocks(const char *path)
{
    struct error error;
    struct tape *tape = tape_open(path, &error);
    assert_non_null(tape);
    struct buffer blocks = {0};
    struct tape_record record;
    enum tape_item item;
    while ((item = tape_read(tape, &record, &error)) == TAPE_RECORD) {
        buffer_append(&blocks, &record.length, sizeof record.length);
        buffer_append(&blocks, record.bytes, record.length);
    }
    tape_free(tape);
    until_test_ends(blocks.bytes);
    assert_int_equal(item, TAPE_MARK);
    return blocks;
}
