/* An order is below, at or above 0 as the first work record precedes, ties with or follows. */
#ifndef SMX_SMXMON_COMPARE_H
#define SMX_SMXMON_COMPARE_H

#include <smx.h>
#include <stdint.h>

/* By the key table, and then by own code. */
int16_t compare_keys(const uint16_t *first, const uint16_t *second);

/* The same and then, in a stable run, by input order. This is the one that is counted. */
int16_t compare_records(const uint16_t *first, const uint16_t *second);

/* Points a record at a work record's payload. */
void find_payload(struct smx_record *record, const uint16_t *work_record);

#endif
