/* The user's output file as the engine sees it. Work records come to it in their final order. */
#ifndef SMX_RECORDS_OUTPUT_H
#define SMX_RECORDS_OUTPUT_H

#include <stdint.h>

void begin_output(uint16_t *buffer);

/* Returns a copy of the work record, which lasts until the next is put. */
const uint16_t *put_output(const uint16_t *work_record);

void end_output(void);

#endif
