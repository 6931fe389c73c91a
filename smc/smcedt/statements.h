/* The statements, each to be called through read_statement, and the tables that they build. */
#ifndef SMC_SMCEDT_STATEMENTS_H
#define SMC_SMCEDT_STATEMENTS_H

#include <stdint.h>

void run(void);
void keys(void);
void outfil(void);

/* All FILCNT INFILE statements. */
void read_infiles(void);

/* The variable tables grow from fixed.keys up to here. */
extern uint16_t *tables_end;

/* Lengthens the variable tables, or ends the run for lack of core. Returns the new part. */
void *ckysiz(int16_t words);

/* Moves the variable tables to the top of core, shares out the rest, and lists G, IWAY and FWAY. */
void mem(void);

#endif
