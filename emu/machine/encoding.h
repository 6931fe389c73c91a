/* The fields of an instruction word. */
#ifndef EMU_MACHINE_ENCODING_H
#define EMU_MACHINE_ENCODING_H

#include <stdint.h>

/* Bits 15-12. */
enum storage_code {
    NOT_STORAGE,
    CODE_JMP,
    CODE_MUI,
    CODE_DVI,
    CODE_STQ,
    CODE_RTJ,
    CODE_STA,
    CODE_SPA,
    CODE_ADD,
    CODE_SUB,
    CODE_AND,
    CODE_EOR,
    CODE_LDA,
    CODE_RAO,
    CODE_LDQ,
    CODE_ADQ,
};

/* Bits 11-8, where bits 15-12 are zero. */
enum other_code {
    CODE_SLS,
    CODE_SKIP,
    CODE_INP,
    CODE_OUT,
    CODE_EIN,
    CODE_IIN,
    CODE_SPB,
    CODE_CPB,
    CODE_INTER_REGISTER,
    CODE_INA,
    CODE_ENA,
    CODE_NOP,
    CODE_ENQ,
    CODE_INQ,
    CODE_EXI,
    CODE_SHIFT,
};

/* Bits 7-4 of a skip. Those below 4 test A, and the next four Q. */
enum skip_code {
    SKIP_ON_Q = 4,
    SKIP_SWS = 8,
    SKIP_SWN,
    SKIP_SOV,
    SKIP_SNO,
    SKIP_SPE,
    SKIP_SNP,
    SKIP_SPF,
    SKIP_SNF,
};

enum {
    MODE_RELATIVE = 0x0800,
    MODE_INDIRECT = 0x0400,
    MODE_INDEX_Q = 0x0200,
    MODE_INDEX_I = 0x0100,
    DELTA_MASK = 0x00FF,

    SKIP_COUNT_MASK = 0x0F,

    INTER_LOGICAL_PRODUCT = 0x80,
    INTER_EXCLUSIVE_OR = 0x40,
    INTER_FROM_A = 0x20,
    INTER_FROM_Q = 0x10,
    INTER_FROM_M = 0x08,
    INTER_TO_A = 0x04,
    INTER_TO_Q = 0x02,
    INTER_TO_M = 0x01,

    SHIFT_LEFT = 0x80,
    SHIFT_A = 0x40,
    SHIFT_Q = 0x20,
    SHIFT_COUNT_MASK = 0x1F,

    JUMP_TO_ITSELF = 0x18FF,

    ADDRESS_OF_I = 0x00FF,
    ADDRESS_OF_TRAPS = 0x0100,
    WORDS_A_TRAP = 4,
};

static inline unsigned instruction_words(uint16_t word)
{
    return word >> 12 != NOT_STORAGE && (word & DELTA_MASK) == 0 ? 2 : 1;
}

/* The low byte, its sign extended to a word. */
static inline uint16_t signed_delta(uint16_t word)
{
    return (uint16_t)(((word & DELTA_MASK) ^ 0x80) - 0x80);
}

#endif
