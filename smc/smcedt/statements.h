/* The statements, each to be called through read_statement, and the tables that they build. */
#ifndef SMC_SMCEDT_STATEMENTS_H
#define SMC_SMCEDT_STATEMENTS_H

#include <stdbool.h>
#include <stdint.h>

void run(void);
void keys(void);
void outfil(void);

/* All FILCNT INFILE statements. */
void read_infiles(void);

/* The variable tables grow from fixed.keys up to here. */
extern uint16_t *tables_end;

/* How many words of a record the keys reach into. */
extern int16_t key_words;

/* Lengthens the variable tables, or ends the run for lack of core. Returns the new part. */
void *ckysiz(int16_t words);

/* Adds the entries for a character key to the key table. Columns count from 1. */
void krange(int16_t keycol, int16_t keycols, bool ascending);
void end_key_table(void);

/* Moves the variable tables to the top of core, shares out the rest, and lists G, IWAY and FWAY. */
void mem(void);

#endif
