/* Passing records to own code, and checking what comes back. `size` is the most bytes allowed. */
#ifndef SMX_RECORDS_OWN_CODE_H
#define SMX_RECORDS_OWN_CODE_H

#include <smx_link.h>
#include <stdbool.h>
#include <stdint.h>

/* Moves a record to `place`. Where records have one length, it fills a short one out. */
void settle(struct smx_record *record, uint16_t *place, int16_t size);

/* A record that is kept or inserted comes back settled in job.scratch. */
enum smx_action offer(enum smx_event event, struct smx_record *record, int16_t size);

/* At the end of the input or output. False if own code has no more to insert, or there is none. */
bool take_insertion(enum smx_event event, struct smx_record *record, int16_t size);

/* Both records stay where they are. True to keep the second. */
bool offer_equals(struct smx_record *first, struct smx_record *second);

#endif
