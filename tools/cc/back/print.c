/* Machine code and variables as assembly text. The linker chooses the instructions' lengths. */
#include "tools/cc/back/back.h"
#include "tools/cc/middle/passes.h"

#include <stdlib.h>
#include <string.h>

enum {
    LABEL_COLUMNS = 8,
    NEAR_INSTRUCTIONS = 90, /* about as many as lie within 127 words */
    WORDS_A_LINE = 8,
};

struct printer {
    struct module *module;
    const struct function *function;
    struct buffer *text;
    unsigned first_label;
    size_t *word_places; /* for each private word, the block that it goes before */
};

static void print_value(struct buffer *text, const struct symbol *symbol, uint16_t number)
{
    if (symbol == NULL) {
        buffer_printf(text, number < 10 ? "%u" : "$%X", number);
    } else if (number_of_word(number) == 0) {
        buffer_printf(text, "%s", symbol->label);
    } else {
        const bool is_inside = number <= symbol->size;
        buffer_printf(text, "%s%+d", symbol->label,
                      is_inside ? number : (int)number_of_word(number));
    }
}

static void print_mnemonic(struct buffer *text, const char *mnemonic)
{
    buffer_printf(text, "%*s%s", LABEL_COLUMNS, "", mnemonic);
}

static void print_lines(struct buffer *text, const char *lines)
{
    do {
        const size_t length = strcspn(lines, ";");
        buffer_printf(text, "%*s%.*s\n", LABEL_COLUMNS, "", (int)length, lines);
        lines += length;
    } while (*lines++ == ';');
}

static void print_reference(struct buffer *text, const char *mnemonic,
                            const struct instruction *instruction)
{
    static const char *const indexes[2][2] = {{"", ",I"}, {",Q", ",B"}};
    const struct operand operand = instruction->left;
    const char *opening = instruction->indirect ? "(" : "";
    if (operand.kind == OPERAND_CONSTANT) {
        opening = operand.symbol != NULL ? "=X" : "=N";
    }
    print_mnemonic(text, mnemonic);
    buffer_printf(text, "  %s", opening);
    print_value(text, operand.symbol, operand.number);
    buffer_printf(text, "%s%s\n", instruction->indirect ? ")" : "",
                  indexes[instruction->by_q][operand.index != NO_TEMP]);
}

static void print_local_label(struct buffer *text, const char *mnemonic, unsigned label)
{
    print_mnemonic(text, mnemonic);
    buffer_printf(text, "  .L%u\n", label);
}

/* A is left ^ right. If their signs differ, right's is the answer; if not, the difference's. */
static void print_below(struct printer *printer, const struct instruction *instruction)
{
    struct buffer *text = printer->text;
    const unsigned same = ++printer->module->label_count;
    const unsigned done = ++printer->module->label_count;
    print_local_label(text, "SAP", same);
    print_reference(text, "LDA", instruction);
    print_local_label(text, "JMP", done);
    buffer_printf(text, ".L%u\n", same);
    print_reference(text, "EOR", instruction);
    print_reference(text, "SUB", instruction);
    buffer_printf(text, ".L%u\n", done);
}

static void print_instruction(struct printer *printer, const struct instruction *instruction)
{
    struct buffer *text = printer->text;
    const struct machine_operation *operation = machine_operation(instruction->operation);
    const struct operand operand = instruction->left;
    if (instruction->operation == OP_BELOW_A) {
        print_below(printer, instruction);
    } else if (instruction->operation == OP_LESS_A) {
        print_lines(text, "SOV  0");
        print_reference(text, "SUB", instruction);
        print_lines(text, "SNO  1;TCA  A");
    } else if (operand.kind == OPERAND_NONE) {
        print_lines(text, operation->text);
    } else if (operation->immediate != NULL && is_number(operand) &&
               word_fits_delta(operand.number)) {
        print_mnemonic(text, operation->immediate);
        buffer_printf(text, "  %s%d\n", operand.number >= WORD_SIGN ? "-" : "",
                      abs(number_of_word(operand.number)));
    } else {
        print_reference(text, operation->text, instruction);
    }
}

static bool only_returns(const struct block *block)
{
    return block->code.count == 1 && terminator(block)->operation == OP_RETURN;
}

static void print_transfer(const struct printer *printer, const char *mnemonic,
                           const struct block *target)
{
    if (target == NULL || only_returns(target)) {
        print_mnemonic(printer->text, mnemonic);
        buffer_printf(printer->text, "  (%s)\n", printer->function->symbol->label);
    } else {
        print_local_label(printer->text, mnemonic, printer->first_label + (unsigned)target->number);
    }
}

/* A block that only returns is left out wherever the jumps to it can return instead. */
static bool is_printed(const struct block *block)
{
    for (size_t i = 0; i < block->sources.count && only_returns(block); i++) {
        if (terminator(block->sources.items[i])->operation == OP_TABLE) {
            return true;
        }
    }
    return !only_returns(block) || block->number == 0;
}

static const struct block *next_printed(const struct function *function, const struct block *block)
{
    for (size_t i = block->number + 1; i < function->blocks.count; i++) {
        if (is_printed(function->blocks.items[i])) {
            return function->blocks.items[i];
        }
    }
    return NULL;
}

static bool falls_through(const struct function *function, const struct block *block)
{
    const struct block *next = next_printed(function, block);
    const size_t count = terminator(block)->operation == OP_TABLE ? 0 : block->targets.count;
    return (count > 0 && block->targets.items[0] == next) ||
           (count > 1 && block->targets.items[1] == next);
}

static void print_table(struct printer *printer, const struct block *block)
{
    const unsigned table = ++printer->module->label_count;
    buffer_printf(printer->text, "        LDQ  .L%u,Q\n        JMP  0,Q\n.L%u\n", table, table);
    for (size_t i = 0; i < block->targets.count; i++) {
        print_local_label(printer->text, "ADC",
                          printer->first_label + (unsigned)block->targets.items[i]->number);
    }
}

static void print_ending(struct printer *printer, const struct block *block)
{
    static const char *const skips[][2] = {
        {"SAZ", "SAN"}, {"SAM", "SAP"}, {"SQZ", "SQN"}, {"SQM", "SQP"}};
    const struct block *next = next_printed(printer->function, block);
    struct block *const *targets = block->targets.items;
    const enum operation ending = terminator(block)->operation;
    size_t onward = 0;
    if (ending == OP_TABLE) {
        print_table(printer, block);
        return;
    }
    if (ending == OP_RETURN) {
        print_transfer(printer, "JMP", NULL);
    }
    if (block->targets.count == 2) {
        /* A skip can only go forward, so the other way gets the jump. */
        const bool prefers_jump = targets[0]->number <= block->number || only_returns(targets[0]);
        onward = targets[1] == next || (targets[0] != next && !prefers_jump);
        print_transfer(printer, skips[ending - OP_SAZ][1 - onward], targets[1 - onward]);
    }
    if (block->targets.count > 0 && targets[onward] != next) {
        print_transfer(printer, "JMP", targets[onward]);
    }
}

static size_t uses_near(const struct function *function, const struct symbol *word, size_t place)
{
    size_t uses = 0;
    size_t position = 0;
    for (struct walk walk = {.function = function}; walk_on(&walk); position++) {
        uses += walk.instruction->left.symbol == word && position + NEAR_INSTRUCTIONS > place &&
                position < place + NEAR_INSTRUCTIONS;
    }
    return uses;
}

/* Before the entry, or in the gap between blocks from which the most uses can reach it. */
static size_t best_place(const struct function *function, const struct symbol *word)
{
    size_t best = 0;
    size_t most = uses_near(function, word, 0);
    size_t position = 0;
    size_t last_tried = 0;
    for (size_t i = 0; i < function->blocks.count; i++) {
        const struct block *block = function->blocks.items[i];
        position += block->code.count;
        if (!is_printed(block) || falls_through(function, block) ||
            position < last_tried + instruction_count(function) / NEAR_INSTRUCTIONS) {
            continue;
        }
        last_tried = position;
        const size_t uses = uses_near(function, word, position);
        if (uses > most) {
            most = uses;
            best = i + 1;
        }
    }
    return best;
}

static void print_words_before(const struct printer *printer, size_t block)
{
    for (size_t i = 0; i < printer->function->private_words.count; i++) {
        const struct symbol *word = printer->function->private_words.items[i];
        if (printer->word_places[i] == block) {
            buffer_printf(printer->text, "%-7s BZS  %u\n", word->label, (unsigned)word->size);
        }
    }
}

static void print_heading(struct buffer *text, const char *directive, const struct symbol *symbol)
{
    buffer_printf(text, "\n        %s  %s\n", directive, symbol->label);
    if (symbol->is_public) {
        buffer_printf(text, "        ENT  %s\n", symbol->label);
    }
}

static void print_types(const char *directive, const char *list, struct buffer *text)
{
    for (size_t length = 0; *list != '\0'; list += length + 1) {
        length = strcspn(list, " ");
        buffer_printf(text, "        %s  %.*s\n", directive, (int)length, list);
    }
}

static void print_facts(const struct module *module, const struct function *function,
                        struct buffer *text)
{
    if (has_unseen_callers(function)) {
        buffer_printf(text, "        CLB  $%llX\n", (unsigned long long)function->symbol->clobbers);
        print_types("SIG", function->called_as, text);
    }
    for (struct walk walk = {.function = function}; walk_on(&walk);) {
        if (walk.instruction->call != NULL &&
            walk.instruction->call->callee.kind != OPERAND_CONSTANT) {
            print_types("VIA", types_cast_to(module, walk.instruction->call->signature), text);
        }
    }
}

void print_function(struct module *module, const struct function *function, struct buffer *assembly)
{
    struct printer printer = {module, function, assembly, module->label_count + 1,
                              SCRATCH_ARRAY(module->work, size_t, function->private_words.count)};
    module->label_count += (unsigned)function->blocks.count;
    const bool is_long = instruction_count(function) > NEAR_INSTRUCTIONS;
    for (size_t i = 0; i < function->private_words.count && is_long; i++) {
        printer.word_places[i] = best_place(function, function->private_words.items[i]);
    }
    print_heading(assembly, "FUN", function->symbol);
    print_facts(module, function, assembly);
    print_words_before(&printer, 0);
    buffer_printf(assembly, "%-7s NUM  0\n", function->symbol->label);
    for (size_t i = 0; i < function->blocks.count; i++) {
        const struct block *block = function->blocks.items[i];
        if (!is_printed(block)) {
            continue;
        }
        if (block->sources.count > 1 ||
            (i > 0 && (block->sources.items[0]->number + 1 != i ||
                       !falls_through(function, block->sources.items[0])))) {
            buffer_printf(assembly, ".L%u\n", printer.first_label + (unsigned)i);
        }
        for (size_t k = 0; k + 1 < block->code.count; k++) {
            print_instruction(&printer, &block->code.items[k]);
        }
        print_ending(&printer, block);
        print_words_before(&printer, i + 1);
    }
}

void print_variable(const struct symbol *symbol, struct buffer *assembly)
{
    print_heading(assembly, "VAR", symbol);
    buffer_printf(assembly, "%s\n", symbol->label);
    uint32_t count = symbol->initial != NULL ? symbol->size : 0;
    while (count > 0 && is_number_equal(symbol->initial[count - 1], 0)) {
        count--;
    }
    for (uint32_t i = 0; i < count; i++) {
        buffer_printf(assembly, i % WORDS_A_LINE == 0 ? "        NUM  " : ",");
        print_value(assembly, symbol->initial[i].symbol, symbol->initial[i].number);
        if ((i + 1) % WORDS_A_LINE == 0 || i + 1 == count) {
            buffer_append_byte(assembly, '\n');
        }
    }
    if (count < symbol->size) {
        buffer_printf(assembly, "        BZS  %u\n", (unsigned)(symbol->size - count));
    }
}
