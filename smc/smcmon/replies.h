/* Reading statements, and asking the operator what to do. */
#ifndef SMC_SMCMON_REPLIES_H
#define SMC_SMCMON_REPLIES_H

#include "smc/tables.h"

#include <stdbool.h>
#include <stdint.h>

/* BY is remembered for each of these. */
enum question {
    ASK_READY_FILE,
    ASK_FREAD,
    ASK_RECLTH,
    ASK_OVERSIZE,
    ASK_FWRITE,
    ASK_RTVSEQ,
    ASK_STOSEQ,
    ASK_SEQUENCE,
    ASK_RELFIL,
    ASK_SPARE, /* for another program built on this one */
    QUESTIONS,
};

enum {
    CONSOLE_TIME_OUT = 60, /* seconds */
};

/*
 * The line that was read last. It is here and not in SMCEDT, whose every word is one less for the
 * variable tables: the manual's 5,000 keys would not fit.
 */
extern uint16_t typed_line[];

/* A character of a line that was read, counted from 0, in upper case. A tab or NUL is a blank. */
int16_t character_at(const uint16_t *text, int16_t place);

/*
 * Reads typed_line, lists it, and returns its length in characters. A failure is TYPE-IN ERROR,
 * after which it reads again if it may retry, or else ends the run.
 */
int16_t typin(int16_t unit, bool may_retry);

void type_in_error(void);

/* A question is begin_question, then the lines of its message, then gorqt: true for GO or BY. */
void begin_question(enum question question);
bool gorqt(enum question question);

/* READY FILE, for an input file counted from 0. False if the operator deletes the file. */
bool ready_file(int16_t index);

/* Asks what to do about a block whose data are at file->next. True for GO or BY. */
bool badblk(const struct file_table *file, enum question question, uint16_t status, uint16_t words);

/* Ends the run where one operation has failed so often in a row that no retry will mend it. */
void limit_failures(enum question question, int16_t failures);

#endif
