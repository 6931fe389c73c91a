/* The assembler's state, and the reading of names and expressions from a line. */
#ifndef TOOLS_AS_SCANNER_H
#define TOOLS_AS_SCANNER_H

#include "common/mnemonics.h"
#include "common/name_table.h"
#include "tools/as/object.h"

/* What the assembler knows of a name beyond its struct object_symbol. */
struct mention {
    uint32_t index;
    bool is_declared;
    struct position first;
};

struct assembler {
    struct workspace *work;
    struct object *object;
    struct name_table names;
    LIST(struct mention *) mentions;
    const char *line_text;
    const char *next;
    unsigned line;
    bool ended;
};

struct position scan_position(const struct assembler *assembler);
#define FAIL_HERE(assembler, ...) fail_at((assembler)->work, scan_position(assembler), __VA_ARGS__)

bool scan_accept(struct assembler *assembler, char wanted);
void scan_expect(struct assembler *assembler, char wanted);
bool scan_comma(struct assembler *assembler);
void scan_blanks(struct assembler *assembler);
bool scan_at_line_end(const struct assembler *assembler);
bool scan_at_name(const struct assembler *assembler);
const char *scan_name(struct assembler *assembler);
struct mention *scan_symbol(struct assembler *assembler);
struct expression scan_expression(struct assembler *assembler);

/* An expression whose value is known by now, and lies from 0 to `most`. */
int32_t scan_count(struct assembler *assembler, int32_t most);

struct object_symbol *symbol_of(const struct assembler *assembler, const struct mention *mention);
struct section *current_section(const struct assembler *assembler);
void add_item(struct assembler *assembler, struct item item);

/* In instructions.c and directives.c. The second returns false if `name` is no directive. */
void assemble_instruction(struct assembler *assembler, const struct mnemonic *mnemonic);
bool assemble_directive(struct assembler *assembler, const char *name, struct mention *label);
void define_label(struct assembler *assembler, struct mention *label);

#endif
