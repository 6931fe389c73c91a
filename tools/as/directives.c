/* The pseudo-instructions: CDC's, and those that mark out the compiler's sections. */
#include "tools/as/scanner.h"

#include "common/memory.h"
#include "tools/as/word.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static void declare(struct assembler *assembler, struct mention *name, enum definition definition)
{
    struct object_symbol *symbol = symbol_of(assembler, name);
    const bool is_repeatable = definition == DEFINED_ELSEWHERE && symbol->definition == definition;
    if (name->is_declared && !is_repeatable) {
        struct position line_start = scan_position(assembler);
        line_start.column = 1;
        fail_at(assembler->work, line_start, "'%s' is already defined, on line %u", symbol->name,
                (unsigned)symbol->line);
    }
    name->is_declared = true;
    symbol->definition = definition;
    symbol->line = assembler->line;
}

void define_label(struct assembler *assembler, struct mention *label)
{
    declare(assembler, label, DEFINED_BY_LABEL);
    add_item(assembler, (struct item){.kind = ITEM_LABEL, .value.plus = label->index});
}

static void skip_line(struct assembler *assembler)
{
    assembler->next += strcspn(assembler->next, "\r\n");
}

static void list_entries(struct assembler *assembler)
{
    do {
        const struct mention *name = scan_symbol(assembler);
        symbol_of(assembler, name)->is_entry = true;
    } while (scan_comma(assembler));
}

static void list_externals(struct assembler *assembler)
{
    do {
        declare(assembler, scan_symbol(assembler), DEFINED_ELSEWHERE);
    } while (scan_comma(assembler));
}

static void list_cells(struct assembler *assembler)
{
    do {
        declare(assembler, scan_symbol(assembler), DEFINED_AS_CELL);
    } while (scan_comma(assembler));
}

static void equate(struct assembler *assembler, struct mention *name)
{
    const struct expression value = scan_expression(assembler);
    declare(assembler, name, DEFINED_BY_EQU);
    symbol_of(assembler, name)->value = value;
}

/* EQU name(value),... */
static void list_equates(struct assembler *assembler)
{
    do {
        struct mention *name = scan_symbol(assembler);
        scan_expect(assembler, '(');
        equate(assembler, name);
        scan_expect(assembler, ')');
    } while (scan_comma(assembler));
}

static void list_words(struct assembler *assembler)
{
    do {
        add_item(assembler, (struct item){.kind = ITEM_WORD, .value = scan_expression(assembler)});
    } while (scan_comma(assembler));
}

/* A name that has no value yet names the space; one that has is its size. */
static bool at_space_name(struct assembler *assembler)
{
    const char *start = assembler->next;
    if (!scan_at_name(assembler)) {
        return false;
    }
    const struct mention *name = scan_symbol(assembler);
    const bool is_size = symbol_of(assembler, name)->definition == DEFINED_BY_EQU;
    assembler->next = start;
    return !is_size;
}

/* BSS count | BSS [name](count),... | BSS name */
static void list_spaces(struct assembler *assembler)
{
    do {
        const bool is_named = at_space_name(assembler);
        if (is_named) {
            define_label(assembler, scan_symbol(assembler));
        }
        const bool is_bracketed = scan_accept(assembler, '(');
        const int32_t count = is_named && !is_bracketed ? 1 : scan_count(assembler, WORD_ONES - 1);
        if (is_bracketed) {
            scan_expect(assembler, ')');
        }
        add_item(assembler, (struct item){.kind = ITEM_SPACE, .value.constant = count});
    } while (scan_comma(assembler));
}

/* ALF words,text | ALF *,text* with any mark for the star */
static void pack_text(struct assembler *assembler)
{
    const bool is_counted = isalnum((unsigned char)*assembler->next) || *assembler->next == '$';
    if (scan_at_line_end(assembler)) {
        FAIL_HERE(assembler, "expected a count of words or a closing mark");
    }
    const char *mark = assembler->next;
    size_t words = is_counted ? (size_t)scan_count(assembler, WORD_LARGEST) : 0;
    assembler->next += !is_counted;
    scan_expect(assembler, ',');
    const char *text = assembler->next;
    size_t length = strcspn(text, "\r\n");
    if (!is_counted) {
        const char *end = memchr(text, *mark, length);
        if (end == NULL) {
            FAIL_HERE(assembler, "the text has no closing '%c'", *mark);
        }
        length = (size_t)(end - text);
        words = (length + 1) / 2;
    }
    for (size_t at = 0; at < 2 * words; at += 2) {
        const uint8_t high = at < length ? (uint8_t)text[at] : ' ';
        const uint8_t low = at + 1 < length ? (uint8_t)text[at + 1] : ' ';
        add_item(assembler, (struct item){.kind = ITEM_WORD, .value.constant = high << 8 | low});
    }
    skip_line(assembler);
}

static void set_origin(struct assembler *assembler)
{
    const int32_t address = scan_count(assembler, WORD_ONES - 1);
    add_item(assembler, (struct item){.kind = ITEM_ORIGIN, .value.constant = address});
}

static void end_module(struct assembler *assembler)
{
    if (scan_at_name(assembler)) {
        assembler->object->start = scan_symbol(assembler)->index;
    }
    assembler->ended = true;
}

static void open_section(struct assembler *assembler, enum section_kind kind)
{
    struct section section = {.kind = kind, .signature = "", .pointer_calls = ""};
    section.clobbers = UINT64_MAX;
    if (kind != SECTION_PLAIN) {
        section.symbol = scan_symbol(assembler)->index;
    }
    APPEND(assembler->work, assembler->object->sections, section);
}

static void open_plain(struct assembler *assembler)
{
    open_section(assembler, SECTION_PLAIN);
    skip_line(assembler);
}

static void open_function(struct assembler *assembler)
{
    open_section(assembler, SECTION_FUNCTION);
}

static void open_variable(struct assembler *assembler)
{
    open_section(assembler, SECTION_VARIABLE);
}

static void note_clobbers(struct assembler *assembler)
{
    scan_expect(assembler, '$');
    const size_t digits = strspn(assembler->next, "0123456789ABCDEF");
    current_section(assembler)->clobbers =
        strtoull(work_text(assembler->work, assembler->next, digits), NULL, 16);
    assembler->next += digits;
}

static const char *scan_signature(struct assembler *assembler)
{
    const char *start = assembler->next;
    while (isgraph((unsigned char)*assembler->next)) {
        assembler->next++;
    }
    return work_text(assembler->work, start, (size_t)(assembler->next - start));
}

static void note_signature(struct assembler *assembler)
{
    struct section *section = current_section(assembler);
    section->signature =
        work_format(assembler->work, "%s%s ", section->signature, scan_signature(assembler));
}

static void note_pointer_call(struct assembler *assembler)
{
    struct section *section = current_section(assembler);
    section->pointer_calls =
        work_format(assembler->work, "%s%s ", section->pointer_calls, scan_signature(assembler));
}

static const struct directive {
    const char *name;
    void (*assemble)(struct assembler *assembler);
} directives[] = {
    {"NAM", open_plain},        {"END", end_module},    {"ENT", list_entries},
    {"EXT", list_externals},    {"EQU", list_equates},  {"NUM", list_words},
    {"ADC", list_words},        {"ALF", pack_text},     {"BSS", list_spaces},
    {"BZS", list_spaces},       {"ORG", set_origin},    {"EJT", skip_line},
    {"SPC", skip_line},         {"FUN", open_function}, {"VAR", open_variable},
    {"CEL", list_cells},        {"CLB", note_clobbers}, {"SIG", note_signature},
    {"VIA", note_pointer_call},
};

bool assemble_directive(struct assembler *assembler, const char *name, struct mention *label)
{
    for (size_t i = 0; i < COUNT_OF(directives); i++) {
        const struct directive *directive = &directives[i];
        if (strcasecmp(name, directive->name) != 0) {
            continue;
        }
        if (directive->assemble == list_externals) {
            scan_accept(assembler, '*');
        }
        scan_blanks(assembler);
        if (label != NULL && directive->assemble == list_equates) {
            equate(assembler, label);
            return true;
        }
        const bool labels_what_follows = directive->assemble == set_origin;
        if (label != NULL && !labels_what_follows) {
            define_label(assembler, label);
        }
        directive->assemble(assembler);
        if (label != NULL && labels_what_follows) {
            define_label(assembler, label);
        }
        return true;
    }
    return false;
}
