/* CDC's names for the 1700's instructions, for the assembler and the disassembler. */
#ifndef COMMON_MNEMONICS_H
#define COMMON_MNEMONICS_H

#include <stdint.h>

/* What the bits that a mnemonic leaves open mean. */
enum mnemonic_form {
    FORM_STORAGE,   /* bits 11-0: r, ind, q, i and delta */
    FORM_SKIP,      /* bits 3-0: words to skip */
    FORM_SIGNED,    /* bits 7-0: a ones' complement number (INA, ENQ) */
    FORM_REJECT,    /* bits 7-0: where INP or OUT goes on a reject, from its own address */
    FORM_BYTE,      /* bits 7-0: an unsigned number (EXI, SLS) */
    FORM_PLAIN,     /* bits 7-0 are ignored */
    FORM_REGISTERS, /* bits 2-0: the destinations A, Q and M */
    FORM_SHIFT,     /* bits 4-0: the count */
};

struct mnemonic {
    const char *name;
    uint16_t code;
    enum mnemonic_form form;
};

/* Both return NULL if there is none. A few inter-register and shift words have no name. */
const struct mnemonic *mnemonic_named(const char *name); /* in either case */
const struct mnemonic *mnemonic_of_word(uint16_t word);

#endif
