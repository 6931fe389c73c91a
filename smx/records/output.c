/* A payload passes the test for equal keys, then own code's `output`, and is then blocked. */
#include "smx/records/output.h"

#include "smc/smcmon/output.h"
#include "smx/job.h"
#include "smx/records/block.h"
#include "smx/records/own_code.h"
#include "smx/smxmon/caller.h"
#include "smx/smxmon/compare.h"

#include <cdc1700.h>

static int32_t records_put;
static bool stopped;

/* Waits for the next record, since own code's `equal` may still change it. */
static struct smx_record held;

void begin_output(uint16_t *buffer)
{
    open_outfile(buffer);
    if (job.transforms) {
        begin_blocking();
    }
}

static void write_record(const struct smx_record *record)
{
    block(record);
    if (caller_wants(SMX_EVENT_WRITTEN)) {
        caller->first = *record;
        tell_caller(SMX_EVENT_WRITTEN);
    }
}

static void pass_own_code(const struct smx_record *record)
{
    if (!caller_wants(SMX_EVENT_OUTPUT)) {
        write_record(record);
        return;
    }
    for (enum smx_action action = SMX_INSERT; action == SMX_INSERT && !stopped;) {
        struct smx_record copy = *record;
        settle(&copy, job.scratch, job.payload_bytes);
        action = offer(SMX_EVENT_OUTPUT, &copy, job.payload_bytes);
        if (action == SMX_KEEP || action == SMX_INSERT) {
            write_record(&copy);
        }
        stopped = action == SMX_STOP;
    }
}

static bool ties_with_last(const uint16_t *work_record)
{
    return records_put != 0 && compare_keys(work_record, job.last) == 0;
}

static void hold(struct smx_record *record, bool ties)
{
    settle(record, job.equals[held.data == job.equals[0] ? 1 : 0], job.payload_bytes);
    if (ties && (!offer_equals(&held, record) || job.options.unique)) {
        return;
    }
    if (held.data) {
        pass_own_code(&held);
    }
    held = *record;
}

const uint16_t *put_output(const uint16_t *work_record)
{
    if (!job.transforms) {
        return putu(work_record);
    }
    struct smx_record record;
    find_payload(&record, work_record);
    if (caller_wants(SMX_EVENT_EQUAL) && fixed.run_type != RUN_COPY) {
        hold(&record, !stopped && ties_with_last(work_record));
    } else if (!job.options.unique || !ties_with_last(work_record)) {
        pass_own_code(&record);
    }
    records_put++;
    if (job.last) {
        copy_words(job.last, work_record, AS_WORD(fixed.reclth));
    }
    return job.last;
}

static void finish_records(void)
{
    struct smx_record record;
    if (held.data) {
        pass_own_code(&held);
    }
    while (take_insertion(SMX_EVENT_END_OF_OUTPUT, &record, job.payload_bytes)) {
        write_record(&record);
    }
    end_block();

    /* What was dropped or inserted on purpose is no disagreement between the phases. */
    fixed.records_sorted += fixed.records_out - records_put;
}

void end_output(void)
{
    if (job.transforms) {
        finish_records();
    }
    close_outfile();
}
