#include "common/mnemonics.h"

#include "common/memory.h"

#include <strings.h>

static const struct mnemonic mnemonics[] = {
    {"JMP", 0x1000, FORM_STORAGE},   {"MUI", 0x2000, FORM_STORAGE},
    {"DVI", 0x3000, FORM_STORAGE},   {"STQ", 0x4000, FORM_STORAGE},
    {"RTJ", 0x5000, FORM_STORAGE},   {"STA", 0x6000, FORM_STORAGE},
    {"SPA", 0x7000, FORM_STORAGE},   {"ADD", 0x8000, FORM_STORAGE},
    {"SUB", 0x9000, FORM_STORAGE},   {"AND", 0xA000, FORM_STORAGE},
    {"EOR", 0xB000, FORM_STORAGE},   {"LDA", 0xC000, FORM_STORAGE},
    {"RAO", 0xD000, FORM_STORAGE},   {"LDQ", 0xE000, FORM_STORAGE},
    {"ADQ", 0xF000, FORM_STORAGE},   {"SAZ", 0x0100, FORM_SKIP},
    {"SAN", 0x0110, FORM_SKIP},      {"SAP", 0x0120, FORM_SKIP},
    {"SAM", 0x0130, FORM_SKIP},      {"SQZ", 0x0140, FORM_SKIP},
    {"SQN", 0x0150, FORM_SKIP},      {"SQP", 0x0160, FORM_SKIP},
    {"SQM", 0x0170, FORM_SKIP},      {"SWS", 0x0180, FORM_SKIP},
    {"SWN", 0x0190, FORM_SKIP},      {"SOV", 0x01A0, FORM_SKIP},
    {"SNO", 0x01B0, FORM_SKIP},      {"SPE", 0x01C0, FORM_SKIP},
    {"SNP", 0x01D0, FORM_SKIP},      {"SPF", 0x01E0, FORM_SKIP},
    {"SNF", 0x01F0, FORM_SKIP},      {"SLS", 0x0000, FORM_BYTE},
    {"INP", 0x0200, FORM_REJECT},    {"OUT", 0x0300, FORM_REJECT},
    {"EIN", 0x0400, FORM_PLAIN},     {"IIN", 0x0500, FORM_PLAIN},
    {"SPB", 0x0600, FORM_PLAIN},     {"CPB", 0x0700, FORM_PLAIN},
    {"INA", 0x0900, FORM_SIGNED},    {"ENA", 0x0A00, FORM_SIGNED},
    {"NOP", 0x0B00, FORM_PLAIN},     {"ENQ", 0x0C00, FORM_SIGNED},
    {"INQ", 0x0D00, FORM_SIGNED},    {"EXI", 0x0E00, FORM_BYTE},
    {"SET", 0x0880, FORM_REGISTERS}, {"CLR", 0x0840, FORM_REGISTERS},
    {"TRA", 0x08A0, FORM_REGISTERS}, {"TRM", 0x0888, FORM_REGISTERS},
    {"TRQ", 0x0890, FORM_REGISTERS}, {"TRB", 0x0898, FORM_REGISTERS},
    {"TCA", 0x0860, FORM_REGISTERS}, {"TCM", 0x0848, FORM_REGISTERS},
    {"TCQ", 0x0850, FORM_REGISTERS}, {"TCB", 0x0858, FORM_REGISTERS},
    {"AAM", 0x0828, FORM_REGISTERS}, {"AAQ", 0x0830, FORM_REGISTERS},
    {"AAB", 0x0838, FORM_REGISTERS}, {"EAM", 0x0868, FORM_REGISTERS},
    {"EAQ", 0x0870, FORM_REGISTERS}, {"EAB", 0x0878, FORM_REGISTERS},
    {"LAM", 0x08A8, FORM_REGISTERS}, {"LAQ", 0x08B0, FORM_REGISTERS},
    {"LAB", 0x08B8, FORM_REGISTERS}, {"CAM", 0x08E8, FORM_REGISTERS},
    {"CAQ", 0x08F0, FORM_REGISTERS}, {"CAB", 0x08F8, FORM_REGISTERS},
    {"QRS", 0x0F20, FORM_SHIFT},     {"ARS", 0x0F40, FORM_SHIFT},
    {"LRS", 0x0F60, FORM_SHIFT},     {"QLS", 0x0FA0, FORM_SHIFT},
    {"ALS", 0x0FC0, FORM_SHIFT},     {"LLS", 0x0FE0, FORM_SHIFT},
};

/* Other words for the same operations: a missing source reads as FFFF, which adds nothing. */
static const struct mnemonic synonyms[] = {
    {"SET", 0x0800, FORM_REGISTERS}, {"TRM", 0x0808, FORM_REGISTERS},
    {"TRQ", 0x0810, FORM_REGISTERS}, {"TRB", 0x0818, FORM_REGISTERS},
    {"TRA", 0x0820, FORM_REGISTERS}, {"CLR", 0x08C0, FORM_REGISTERS},
    {"TCM", 0x08C8, FORM_REGISTERS}, {"TCQ", 0x08D0, FORM_REGISTERS},
    {"TCB", 0x08D8, FORM_REGISTERS}, {"TCA", 0x08E0, FORM_REGISTERS},
};

static const uint16_t open_bits[] = {
    [FORM_STORAGE] = 0x0FFF,   [FORM_SKIP] = 0x000F,  [FORM_SIGNED] = 0x00FF,
    [FORM_REJECT] = 0x00FF,    [FORM_BYTE] = 0x00FF,  [FORM_PLAIN] = 0x00FF,
    [FORM_REGISTERS] = 0x0007, [FORM_SHIFT] = 0x001F,
};

const struct mnemonic *mnemonic_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(mnemonics); i++) {
        if (strcasecmp(mnemonics[i].name, name) == 0) {
            return &mnemonics[i];
        }
    }
    return NULL;
}

static const struct mnemonic *find_word(const struct mnemonic *table, size_t count, uint16_t word)
{
    for (size_t i = 0; i < count; i++) {
        if ((word & ~open_bits[table[i].form]) == table[i].code) {
            return &table[i];
        }
    }
    return NULL;
}

const struct mnemonic *mnemonic_of_word(uint16_t word)
{
    const struct mnemonic *found = find_word(mnemonics, COUNT_OF(mnemonics), word);
    return found != NULL ? found : find_word(synonyms, COUNT_OF(synonyms), word);
}
