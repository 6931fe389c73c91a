#include "tools/as/scanner.h"

#include "tools/as/word.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

struct position scan_position(const struct assembler *assembler)
{
    return (struct position){assembler->object->source, assembler->line_text, assembler->line,
                             (unsigned)(assembler->next - assembler->line_text) + 1};
}

bool scan_accept(struct assembler *assembler, char wanted)
{
    const bool found = toupper((unsigned char)*assembler->next) == wanted;
    assembler->next += found;
    return found;
}

void scan_expect(struct assembler *assembler, char wanted)
{
    if (!scan_accept(assembler, wanted)) {
        FAIL_HERE(assembler, "expected '%c'", wanted);
    }
}

void scan_blanks(struct assembler *assembler)
{
    assembler->next += strspn(assembler->next, " \t");
}

bool scan_comma(struct assembler *assembler)
{
    if (!scan_accept(assembler, ',')) {
        return false;
    }
    scan_blanks(assembler);
    return true;
}

bool scan_at_line_end(const struct assembler *assembler)
{
    return strchr("\r\n;", *assembler->next) != NULL;
}

bool scan_at_name(const struct assembler *assembler)
{
    const char next = *assembler->next;
    return isalpha((unsigned char)next) || next == '_' || next == '.';
}

const char *scan_name(struct assembler *assembler)
{
    const char *start = assembler->next;
    if (!scan_at_name(assembler)) {
        FAIL_HERE(assembler, "expected a name");
    }
    while (scan_at_name(assembler) || isdigit((unsigned char)*assembler->next)) {
        assembler->next++;
    }
    return work_text(assembler->work, start, (size_t)(assembler->next - start));
}

struct object_symbol *symbol_of(const struct assembler *assembler, const struct mention *mention)
{
    return &assembler->object->symbols.items[mention->index];
}

struct section *current_section(const struct assembler *assembler)
{
    return &assembler->object->sections.items[assembler->object->sections.count - 1];
}

void add_item(struct assembler *assembler, struct item item)
{
    struct section *section = current_section(assembler);
    item.line = assembler->line;
    APPEND(assembler->work, section->items, item);
}

static struct mention *new_symbol(struct assembler *assembler, const char *name,
                                  struct position position)
{
    struct mention *mention = NEW(assembler->work, struct mention);
    mention->index = (uint32_t)assembler->object->symbols.count;
    mention->first = position;
    APPEND(assembler->work, assembler->object->symbols,
           (struct object_symbol){.name = name, .line = assembler->line});
    APPEND(assembler->work, assembler->mentions, mention);
    return mention;
}

struct mention *scan_symbol(struct assembler *assembler)
{
    const struct position position = scan_position(assembler);
    const char *name = scan_name(assembler);
    struct mention *mention = name_find(&assembler->names, name);
    if (mention == NULL) {
        mention = new_symbol(assembler, name, position);
        name_set(assembler->work, &assembler->names, name, mention);
    }
    return mention;
}

static int32_t scan_number(struct assembler *assembler)
{
    const bool is_hexadecimal = scan_accept(assembler, '$');
    const size_t digits =
        strspn(assembler->next, is_hexadecimal ? "0123456789ABCDEFabcdef" : "0123456789");
    if (digits == 0) {
        FAIL_HERE(assembler, "expected a number, $hexadecimal or a name");
    }
    const long value = strtol(assembler->next, NULL, is_hexadecimal ? 16 : 10);
    if (value > WORD_ONES) {
        FAIL_HERE(assembler, "the number does not fit in a word");
    }
    assembler->next += digits;
    return (int32_t)value;
}

static bool is_known(struct expression value)
{
    return value.plus == NO_SYMBOL && value.minus == NO_SYMBOL;
}

/* factor: number | name | '*' */
static struct expression scan_factor(struct assembler *assembler)
{
    if (scan_accept(assembler, '*')) {
        struct mention *here = new_symbol(assembler, ".", scan_position(assembler));
        define_label(assembler, here);
        return (struct expression){.plus = here->index};
    }
    if (!scan_at_name(assembler)) {
        return (struct expression){.constant = scan_number(assembler)};
    }
    const struct mention *mention = scan_symbol(assembler);
    const struct object_symbol *symbol = symbol_of(assembler, mention);
    if (symbol->definition == DEFINED_BY_EQU && is_known(symbol->value)) {
        return symbol->value;
    }
    return (struct expression){.plus = mention->index};
}

static int32_t within_limit(const struct assembler *assembler, int64_t value)
{
    if (value < -EXPRESSION_LIMIT || value > EXPRESSION_LIMIT) {
        FAIL_HERE(assembler, "the value is too large");
    }
    return (int32_t)value;
}

/* term: factor { ('*' | '/') factor } */
static struct expression scan_term(struct assembler *assembler)
{
    struct expression term = scan_factor(assembler);
    while (*assembler->next == '*' || *assembler->next == '/') {
        const bool divides = *assembler->next++ == '/';
        const struct expression factor = scan_factor(assembler);
        if (!is_known(term) || !is_known(factor)) {
            FAIL_HERE(assembler, "only numbers and earlier EQUs can be multiplied or divided");
        }
        if (divides && factor.constant == 0) {
            FAIL_HERE(assembler, "division by zero");
        }
        const int64_t left = term.constant;
        term.constant =
            within_limit(assembler, divides ? left / factor.constant : left * factor.constant);
    }
    return term;
}

/* expression: ['+' | '-'] term { ('+' | '-') term } */
struct expression scan_expression(struct assembler *assembler)
{
    if (strncmp(assembler->next, "-0", 2) == 0 && strchr(", \t\r\n", assembler->next[2]) != NULL) {
        assembler->next += 2;
        return (struct expression){.constant = WORD_ONES};
    }
    struct expression sum = {0};
    do {
        const bool subtracts = !scan_accept(assembler, '+') && scan_accept(assembler, '-');
        const struct expression term = scan_term(assembler);
        uint32_t *place = subtracts ? &sum.minus : &sum.plus;
        if (term.plus != NO_SYMBOL) {
            if (*place != NO_SYMBOL) {
                FAIL_HERE(assembler, "an expression may add one address and subtract one");
            }
            *place = term.plus;
        }
        sum.constant =
            within_limit(assembler, sum.constant + (subtracts ? -term.constant : term.constant));
    } while (*assembler->next == '+' || *assembler->next == '-');
    return sum;
}

int32_t scan_count(struct assembler *assembler, int32_t most)
{
    const struct position position = scan_position(assembler);
    const struct expression value = scan_expression(assembler);
    if (!is_known(value) || value.constant < 0 || value.constant > most) {
        fail_at(assembler->work, position,
                "expected a value from 0 to %d, made of numbers and earlier EQUs", (int)most);
    }
    return value.constant;
}
