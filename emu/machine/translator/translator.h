/*
 * Code that runs often is translated, block by block, to the host's own instructions. The result
 * is exactly the interpreter's, counts and time included: a block is entered only if it will end
 * by the deadline, and whatever is unusual is handed back before it has any effect.
 *
 * Translations stay true because every word that they rely on has a mark, and a change to such a
 * word makes the translator forget them all. On a host with no back end everything is interpreted.
 */
#ifndef EMU_MACHINE_TRANSLATOR_TRANSLATOR_H
#define EMU_MACHINE_TRANSLATOR_TRANSLATOR_H

#include "emu/machine/machine.h"

/* MARKS_OF_TRANSLATOR */
enum {
    MARK_TRANSLATED = 0x10,       /* its contents are built into host code */
    MARK_STORED_UNCHECKED = 0x20, /* host code stores into it without a look at its marks */
    MARK_REWRITTEN = 0x40,        /* the program has stored into it while it was translated */
    MARK_VARIABLE = 0x80,         /* and has done so again, so it is no longer built in */
    MARKS_OF_REWRITING = MARK_REWRITTEN | MARK_VARIABLE,
};

/* Executes instructions, by whichever means is best, until the machine's deadline. */
void translator_run_to_deadline(struct machine *machine);

void translator_forget(struct machine *machine);

/* The program is about to store into a word with MARK_TRANSLATED. */
void translator_note_rewrite(struct machine *machine, uint16_t address);

/* How many instructions have been executed as host code. */
uint64_t translator_instructions(const struct machine *machine);

void translator_free(struct translator *translator);

#endif
