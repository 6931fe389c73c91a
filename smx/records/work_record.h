/* Making a work record, as smx/job.h lays it out. */
#ifndef SMX_RECORDS_WORK_RECORD_H
#define SMX_RECORDS_WORK_RECORD_H

#include "smx/job.h"

#include <smx.h>
#include <stdbool.h>
#include <stdint.h>

/*
 * Fills input->work_record. False if the operator deletes the record for a bad digit, which is
 * reported with record->file and `position`.
 */
bool make_work_record(const struct input *input, const struct smx_record *record, int32_t position);

#endif
