#include "smx/records/input.h"

#include "smc/smcmon/file_table.h"
#include "smc/smcmon/input.h"
#include "smx/job.h"
#include "smx/records/bytes.h"
#include "smx/records/deblock.h"
#include "smx/records/own_code.h"
#include "smx/records/work_record.h"
#include "smx/smxmon/caller.h"
#include "smx/smxmon/statistics.h"

#include <stddef.h>

static int16_t files_open;

/* A user's file has no use for the number of a string, so it holds the INFILE's. */
static struct input *input_of(const struct file_table *file)
{
    return fixed.run_type == RUN_MERGE ? &job.inputs[file->sequence - 1] : job.inputs;
}

static void apply_file_options(struct input *input)
{
    input->presorted = false;
    for (const struct file_option *option = job.options.files; option; option = option->next) {
        if (option->file != input->file) {
            continue;
        }
        if (option->presorted) {
            input->presorted = true;
        } else {
            input->number = option->origin - 1;
        }
    }
}

void open_input(struct file_table *file, const struct file_entry *entry, uint16_t *buffer)
{
    clrft(file, entry, buffer);
    if (!job.transforms) {
        return;
    }
    file->sequence = (int16_t)(entry - fixed.infiles) + 1;
    struct input *input = input_of(file);
    input->file = file->sequence;
    input->ended = false;
    apply_file_options(input);
    begin_deblocking(input, file);
    files_open++;
}

/* Sets the record to the one last deblocked: in its block if it can stay there, else as a copy. */
static void fetch(struct smx_record *record, const struct input *input)
{
    record->data = (uint16_t *)input->record;
    record->bytes = input->bytes;
    record->file = input->file;
    if (job.options.form == FORM_BYTES || caller_wants(SMX_EVENT_INPUT)) {
        copy_bytes(job.scratch, 0, input->record, input->place, input->bytes);
        record->data = job.scratch;
        settle(record, job.scratch, job.record_bytes);
    }
}

/* Whether the record goes into the sort, as own code leaves it. */
static bool pass_own_code(struct smx_record *record, struct input *input)
{
    if (!caller_wants(SMX_EVENT_INPUT)) {
        return true;
    }
    enum smx_action action = offer(SMX_EVENT_INPUT, record, job.record_bytes);
    input->offered = action == SMX_INSERT;
    if (action == SMX_STOP) {
        input->docnt = 0;
    }
    return action == SMX_KEEP || action == SMX_INSERT;
}

const uint16_t *get_input(struct file_table *file)
{
    if (!job.transforms || file->entry.kind == WORK_STRING) {
        return getu(file);
    }
    struct input *input = input_of(file);
    while (!input->ended) {
        struct smx_record record;
        if (!input->offered && !deblock(input, file)) {
            input->ended = true;
            files_open--;
            break;
        }
        fetch(&record, input);
        if (pass_own_code(&record, input) && make_work_record(input, &record, file->passed)) {
            return input->work_record;
        }
    }
    return fixed.run_type == RUN_MERGE && files_open == 0 ? insert_at_end_of_input(input) : NULL;
}

const uint16_t *insert_at_end_of_input(struct input *input)
{
    static bool finished;
    static int32_t inserted;

    while (!finished) {
        struct smx_record record;
        finished = !take_insertion(SMX_EVENT_END_OF_INPUT, &record, job.record_bytes);
        if (!finished) {
            input->number++;
            tally.statistics.records_read++;
            if (make_work_record(input, &record, ++inserted)) {
                return input->work_record;
            }
        }
    }
    return NULL;
}
