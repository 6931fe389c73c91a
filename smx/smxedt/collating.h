/* The standard collating sequences. The host may compile these too. */
#ifndef SMX_SMXEDT_COLLATING_H
#define SMX_SMXEDT_COLLATING_H

#include <stdint.h>

enum {
    CHARACTERS = 256,
    UNRANKED = 0x7FFF,
};

enum standard_sequence {
    SEQUENCE_ASCII,
    SEQUENCE_EBCDIC,
    SEQUENCE_FOLD,
    SEQUENCE_ASCII6,
    SEQUENCE_COBOL6,
    SEQUENCE_DISPLAY,
    SEQUENCE_INTBCD,
    STANDARD_SEQUENCES,
};

extern const char *const sequence_names[STANDARD_SEQUENCES];

/* Gives each of the 256 characters a rank below 256. Those of equal rank are equated. */
void rank_standard_sequence(enum standard_sequence sequence, uint16_t *ranks);

/* Ranks the characters that are still UNRANKED, in ASCII order, from `next` up. */
void rank_the_others(uint16_t *ranks, uint16_t next);

#endif
