/* A line is: a label from column 1, an operation, its operand, and then any comment. */
#include "tools/as/assembler.h"

#include "tools/as/scanner.h"
#include "tools/as/word.h"

#include <string.h>

static const char byte_order_mark[] = "\xEF\xBB\xBF";
static const char dos_end_of_file = '\x1A';

static void assemble_operation(struct assembler *assembler, struct mention *label)
{
    const struct position position = scan_position(assembler);
    const char *name = scan_name(assembler);
    const struct mnemonic *mnemonic = mnemonic_named(name);
    if (assembler->ended) {
        fail_at(assembler->work, position, "a statement follows END");
    }
    if (mnemonic != NULL) {
        if (label != NULL) {
            define_label(assembler, label);
        }
        assemble_instruction(assembler, mnemonic);
    } else if (!assemble_directive(assembler, name, label)) {
        const bool lacks_indent =
            label != NULL && mnemonic_named(symbol_of(assembler, label)->name);
        fail_at(assembler->work, position, "unknown operation '%s'%s", name,
                lacks_indent ? " (column 1 is for labels: indent the line)" : "");
    }
    if (!scan_at_line_end(assembler) && strchr(" \t", *assembler->next) == NULL) {
        FAIL_HERE(assembler, "unexpected text in the operand");
    }
}

static void assemble_line(struct assembler *assembler)
{
    struct mention *label = NULL;
    if (scan_at_name(assembler)) {
        label = scan_symbol(assembler);
        scan_accept(assembler, ':');
    }
    scan_blanks(assembler);
    if (!scan_at_line_end(assembler) && *assembler->next != '*') {
        assemble_operation(assembler, label);
    } else if (label != NULL) {
        define_label(assembler, label);
    }
}

static void check_names(struct assembler *assembler)
{
    for (size_t i = 0; i < assembler->mentions.count; i++) {
        const struct mention *mention = assembler->mentions.items[i];
        struct object_symbol *symbol = symbol_of(assembler, mention);
        if (!mention->is_declared && strcmp(symbol->name, "I") == 0) {
            symbol->definition = DEFINED_BY_EQU;
            symbol->value.constant = INDEX_CELL;
        } else if (!mention->is_declared) {
            fail_at(assembler->work, mention->first,
                    "'%s' is not defined (EXT names one of another module)", symbol->name);
        }
    }
}

static void check_section_label(struct assembler *assembler, const struct section *section)
{
    for (size_t i = 0; i < section->items.count; i++) {
        const struct item *item = &section->items.items[i];
        if (item->kind == ITEM_LABEL && item->value.plus == section->symbol) {
            return;
        }
    }
    const struct mention *mention = assembler->mentions.items[section->symbol - 1];
    fail_at(assembler->work, mention->first, "'%s' is no label of the section that it names",
            symbol_of(assembler, mention)->name);
}

struct object *assemble(struct workspace *work, const char *name, const char *text, size_t length)
{
    if (length > 0 && memchr(text, '\0', length) != NULL) {
        fail_with(work, "%s: not assembly source: it holds NUL bytes (save it as UTF-8)", name);
    }
    struct object *object = NEW(work, struct object);
    object->source = name;
    APPEND(work, object->symbols, (struct object_symbol){.name = ""});
    APPEND(work, object->sections, (struct section){.signature = "", .pointer_calls = ""});

    struct assembler assembler = {.work = work, .object = object};
    assembler.next = work_text(work, text, length);
    if (strncmp(assembler.next, byte_order_mark, strlen(byte_order_mark)) == 0) {
        assembler.next += strlen(byte_order_mark);
    }
    while (*assembler.next != '\0' && *assembler.next != dos_end_of_file) {
        assembler.line++;
        assembler.line_text = assembler.next;
        assemble_line(&assembler);
        assembler.next += strcspn(assembler.next, "\r\n");
        scan_accept(&assembler, '\r');
        scan_accept(&assembler, '\n');
    }
    check_names(&assembler);
    for (size_t i = 0; i < object->sections.count; i++) {
        if (object->sections.items[i].kind != SECTION_PLAIN) {
            check_section_label(&assembler, &object->sections.items[i]);
        }
    }
    return object;
}
