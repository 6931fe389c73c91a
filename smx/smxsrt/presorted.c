#include "smx/smxsrt/presorted.h"

#include "smc/smcmon/messages.h"
#include "smc/smcmon/output.h"
#include "smc/smcmon/sequences.h"
#include "smc/smcsrt/source.h"
#include "smx/job.h"
#include "smx/records/input.h"
#include "smx/smxmon/compare.h"

static void change_strings(void)
{
    eos();
    fixed.sequences++;
    bos(fixed.output.buffer);
}

/*
 * Cuts the tournament's string in two, which leaves both in order, and puts the rest of the file
 * between them. Returns the first record that is not of that file, or not in order.
 */
static const uint16_t *write_presorted(const uint16_t *record)
{
    struct input *input = job.inputs;
    int16_t file = input->file;
    change_strings();
    for (;;) {
        const uint16_t *last = putu(record);
        record = next_input_record();
        if (!record || input->file != file) {
            return record;
        }
        if (compare_keys(record, last) < 0) {
            tpdec(PACKED("NOT PRESORTED, FILE = "), file);
            input->presorted = false;
            return record;
        }
    }
}

/* Until the tournament is full and has begun a string, it is as well off with any record. */
static bool goes_round(const uint16_t *record)
{
    return record && job.inputs->presorted && fixed.sequences != 0;
}

const uint16_t *next_unsorted_record(void)
{
    const uint16_t *record = next_input_record();
    if (!job.transforms) {
        return record;
    }
    if (goes_round(record)) {
        do {
            record = write_presorted(record);
        } while (goes_round(record));
        change_strings();
    }
    return record ? record : insert_at_end_of_input(job.inputs);
}
