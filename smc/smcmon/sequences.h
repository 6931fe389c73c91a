/* Strings, and the sequence directory, which queues them for merging. */
#ifndef SMC_SMCMON_SEQUENCES_H
#define SMC_SMCMON_SEQUENCES_H

#include "smc/tables.h"

#include <stdint.h>

extern struct file_table directory_writer;
extern struct file_table directory_reader;

/* Begins a string as fixed.output; ends it. The buffer has wkbksz + 1 words. */
void bos(uint16_t *buffer);
void eos(void);

/* The last step of eos: enters the string in the directory. */
void putseq(void);

/* Opens the oldest string that no merge has had yet. */
void getseq(struct file_table *file, uint16_t *buffer);

static inline int16_t strings_waiting(void)
{
    return fixed.strings_written - fixed.strings_taken;
}

/* After the final merge. */
void release_directories(void);

#endif
