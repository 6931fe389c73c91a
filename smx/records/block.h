/* Putting records of any form into the blocks of the user's output file. */
#ifndef SMX_RECORDS_BLOCK_H
#define SMX_RECORDS_BLOCK_H

#include <smx.h>

void begin_blocking(void);
void block(const struct smx_record *record);

/* Has the engine write what the block holds, and brings the counts of records up to date. */
void end_block(void);

#endif
