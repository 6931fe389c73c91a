/*
 * Where a program other than SMC may put its own code into this engine. It names a header with
 * -DSMC_SEAMS, and defines there whichever of these it wants. They cost SMC nothing.
 */
#ifndef SMC_SEAMS_H
#define SMC_SEAMS_H

#ifdef SMC_SEAMS
#include SMC_SEAMS
#endif

/* The next record of a sort or copy, of fixed.reclth words, or NULL from the end on. */
#ifndef NEXT_INPUT_RECORD
#define NEXT_INPUT_RECORD next_input_record
#endif

/* The next record of one input of the final merge, or NULL. It must last until that file's next. */
#ifndef GET_FINAL_INPUT
#define GET_FINAL_INPUT getu
#endif

/* The user's output. PUT_OUTPUT returns a copy of the record that lasts until the next is put. */
#ifndef OPEN_OUTPUT
#define OPEN_OUTPUT open_outfile
#endif
#ifndef PUT_OUTPUT
#define PUT_OUTPUT putu
#endif
#ifndef CLOSE_OUTPUT
#define CLOSE_OUTPUT close_outfile
#endif

/* Below, at or above 0 as the first record precedes, ties with or follows the second. */
#ifndef COMPARE_RECORDS
#define COMPARE_RECORDS cmpkey
#endif

#ifndef CHECK_SEQUENCE
#define CHECK_SEQUENCE COMPARE_RECORDS
#endif

/* Called for each block read or written, with its struct file_table. */
#ifndef BLOCK_MOVED
#define BLOCK_MOVED(file) ((void)0)
#endif

/* The life of strings and the directories, and how a string is let go once it has been merged. */
#ifndef WORK_FILE_LIFE
#define WORK_FILE_LIFE FILE_WORK
#endif
#ifndef RELEASE_MERGED
#define RELEASE_MERGED rel
#endif

/* Called when SMCIMG has entered the output of a merge in the sequence directory. */
#ifndef MERGE_FINISHED
#define MERGE_FINISHED() ((void)0)
#endif

#endif
