/* Work files: their numbers, their platters, and the segments by which they outgrow a platter. */
#ifndef SMC_SMCMON_WORK_FILES_H
#define SMC_SMCMON_WORK_FILES_H

#include "smc/tables.h"

#include <stdbool.h>
#include <stdint.h>

extern struct file_table segment_list; /* its number is 0 until a file has been extended */

/* Defines a work file, and turns the table to it. */
void def(struct file_table *file);

/* DEFFIL REQIND, LUN and FILNUM. */
void deffil_failed(const struct file_table *file, uint16_t status);

/* Releases the segment that the table is turned to. */
void rel(struct file_table *file);

/* Ends the run unless the unit has file space. */
void dulu(int16_t unit);

/* Goes on in a new segment, on another platter. */
void putseg(struct file_table *file);

/* STOSEQ of the table's buffer. A string or the directory goes on in a new segment if it must. */
uint16_t store_block(struct file_table *file, int16_t words);

/* Lets go of a segment that has been read, and turns to the next. False if there is none. */
bool getseg(struct file_table *file);

#endif
