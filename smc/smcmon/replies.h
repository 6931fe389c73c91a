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

/* The character at a place in packed text, counted from 0, in upper case. Blank for tab or NUL. */
int16_t character_at(const uint16_t *text, int16_t place);

/*
 * Reads a line of fewer than `room` words, lists it, and returns its length in words. A failure is
 * TYPE-IN ERROR, after which it reads again if it may retry, and otherwise ends the run.
 */
int16_t typin(int16_t unit, uint16_t *line, int16_t room, bool may_retry);

/* A question is begin_question, then the lines of its message, then gorqt: true for GO or BY. */
void begin_question(enum question question);
bool gorqt(enum question question);

/* READY FILE, for an input file counted from 0. False if the operator deletes the file. */
bool ready_file(int16_t index);

/* Puts a bad block to the operator. A message for a status ends in "= ", and gets `status`. */
struct bad_block {
    enum question question;
    uint16_t status;
    const uint16_t *data;
    uint16_t words;
};
bool badblk(const struct file_table *file, const struct bad_block *block);

/* Ends the run where one operation has failed so often in a row that no retry will mend it. */
void limit_failures(enum question question, int16_t failures);

#endif
