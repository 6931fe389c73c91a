/* Taking records of any form from the blocks that the engine reads. */
#ifndef SMX_RECORDS_DEBLOCK_H
#define SMX_RECORDS_DEBLOCK_H

#include "smc/tables.h"
#include "smx/job.h"

#include <msos.h>
#include <stdbool.h>

static inline bool is_ascii(const struct file_entry *entry)
{
    return entry->kind == USER_DEVICE && (entry->address & UNIT_ASCII) != 0;
}

/* Whether each block is one record, as a line of text. */
static inline bool holds_lines(const struct file_entry *entry)
{
    return is_ascii(entry) && (job.options.form == FORM_BYTES || job.options.form == FORM_VARYING);
}

/* Takes SKIPCNT, DOCNT and the counting of records over from the engine. */
void begin_deblocking(struct input *input, struct file_table *file);

/* Sets input->record, ->place and ->bytes. At the end, lists the file's counts and is false. */
bool deblock(struct input *input, struct file_table *file);

#endif
