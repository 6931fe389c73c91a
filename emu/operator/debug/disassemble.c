#include "emu/operator/debug/disassemble.h"

#include "common/mnemonics.h"
#include "emu/machine/encoding.h"
#include "emu/machine/operations.h"

enum {
    PLACE_COLUMNS = 24
};

struct instruction {
    const struct machine *machine;
    const struct symbols *symbols;
    uint16_t address;
    uint16_t word;
    struct buffer *text;
};

static uint16_t sum(const struct instruction *instruction, unsigned base, uint16_t offset)
{
    uint16_t mask = instruction->machine->address_mask;
    return (uint16_t)evaluate(OP_ADD, base & mask, offset) & mask;
}

static bool put_name(const struct instruction *instruction, uint16_t address)
{
    size_t start = instruction->text->length;
    if (instruction->symbols != NULL) {
        symbols_describe(instruction->symbols, address, instruction->text);
    }
    return instruction->text->length > start;
}

static void put_unsigned(struct buffer *text, unsigned number)
{
    buffer_printf(text, number < 10 ? "%u" : "$%X", number);
}

static void put_signed_delta(struct buffer *text, uint16_t word)
{
    bool negative = (word & 0x80) != 0;
    buffer_printf(text, "%s%d", negative ? "-" : "", (negative ? ~word : word) & DELTA_MASK);
}

static void put_storage_operand(const struct instruction *instruction)
{
    static const char *const indexes[] = {"", ",I", ",Q", ",B"};
    uint16_t word = instruction->word;
    uint16_t second = machine_read(instruction->machine, instruction->address + 1);
    const char *index = indexes[word >> 8 & 3];
    bool relative = (word & MODE_RELATIVE) != 0;
    bool indirect = (word & MODE_INDIRECT) != 0;
    uint16_t address = word & DELTA_MASK;
    char mark = '-';
    if (address != 0 && relative) {
        mark = '*';
        address = sum(instruction, instruction->address, signed_delta(word));
    } else if (address == 0 && relative) {
        mark = ' ';
        address = sum(instruction, instruction->address + 1U, second);
    } else if (address == 0 && indirect) {
        mark = '+';
        indirect = (second & ~instruction->machine->address_mask) != 0;
        address = second & instruction->machine->address_mask;
    } else if (address == 0) {
        buffer_printf(instruction->text, "  =N$%04X%s", second, index);
        return;
    }

    /* A small number that is indexed is a member's offset, and not a word of page zero. */
    bool is_offset = address < PAGE_ZERO_WORDS && !indirect && index[0] != '\0';
    buffer_printf(instruction->text, "%c %s", mark, indirect ? "(" : "");
    if (address == ADDRESS_OF_I && !is_offset) {
        buffer_printf(instruction->text, "I");
    } else if (is_offset || !put_name(instruction, address)) {
        put_unsigned(instruction->text, address);
    }
    buffer_printf(instruction->text, "%s%s", indirect ? ")" : "", index);
}

static void put_operand(const struct instruction *instruction, enum mnemonic_form form)
{
    static const char *const destinations[] = {"0", "M", "Q", "Q,M", "A", "A,M", "A,Q", "A,Q,M"};
    struct buffer *text = instruction->text;
    uint16_t word = instruction->word;
    buffer_printf(text, "  ");
    switch (form) {
    case FORM_SKIP:
        if (!put_name(instruction,
                      sum(instruction, instruction->address + 1U, word & SKIP_COUNT_MASK))) {
            buffer_printf(text, "%d", word & SKIP_COUNT_MASK);
        }
        break;
    case FORM_SIGNED:
    case FORM_REJECT:
        put_signed_delta(text, word);
        break;
    case FORM_REGISTERS:
        buffer_printf(text, "%s", destinations[word & 7]);
        break;
    case FORM_SHIFT:
        buffer_printf(text, "%d", word & SHIFT_COUNT_MASK);
        break;
    default:
        put_unsigned(text, word & DELTA_MASK);
        break;
    }
}

unsigned disassemble(const struct machine *machine, const struct symbols *symbols, uint16_t address,
                     struct buffer *text)
{
    struct instruction instruction = {machine, symbols, address, machine_read(machine, address),
                                      text};
    const struct mnemonic *mnemonic = mnemonic_of_word(instruction.word);
    if (mnemonic == NULL) {
        buffer_printf(text, "NUM  $%04X", instruction.word);
        return 1;
    }
    buffer_printf(text, "%s", mnemonic->name);
    if (mnemonic->form == FORM_STORAGE) {
        put_storage_operand(&instruction);
    } else if (mnemonic->form != FORM_PLAIN || (instruction.word & DELTA_MASK) != 0) {
        put_operand(&instruction, mnemonic->form);
    }
    return instruction_words(instruction.word);
}

void pad_column(struct buffer *text, size_t start, size_t width)
{
    do {
        buffer_append_byte(text, ' ');
    } while (text->length < start + width);
}

/* A return word or a variable would only make nonsense, and might swallow the word after it. */
static bool is_data(const struct machine *machine, const struct symbols *symbols, uint16_t address)
{
    struct place place = symbols_place(symbols, address);
    return address != machine->p && place.symbol != NULL &&
           (place.symbol->kind == SYMBOL_VARIABLE ||
            (place.symbol->address == address && place_starts_with_return_word(place)));
}

unsigned disassemble_line(const struct machine *machine, const struct symbols *symbols,
                          uint16_t address, struct buffer *text)
{
    uint16_t word = machine_read(machine, address);
    bool data = is_data(machine, symbols, address);
    buffer_printf(text, "%04X  %04X ", address, word);
    if (!data && instruction_words(word) == 2) {
        buffer_printf(text, "%04X  ", machine_read(machine, address + 1));
    } else {
        buffer_printf(text, "      ");
    }
    size_t start = text->length;
    symbols_describe(symbols, address, text);
    pad_column(text, start, PLACE_COLUMNS);
    if (data) {
        buffer_printf(text, "NUM  $%04X", word);
        return 1;
    }
    return disassemble(machine, symbols, address, text);
}
