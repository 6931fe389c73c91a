/* The operands of machine instructions. */
#include "tools/as/scanner.h"

#include <ctype.h>
#include <string.h>

enum {
    TO_A = 4,
    TO_Q = 2,
    TO_M = 1,
};

static bool stores(const struct mnemonic *mnemonic)
{
    return strstr("STA STQ SPA RAO", mnemonic->name) != NULL;
}

static enum item_kind scan_suffix(struct assembler *assembler)
{
    if (scan_accept(assembler, '*')) {
        return ITEM_RELATIVE;
    }
    if (scan_accept(assembler, '-')) {
        return ITEM_PAGE_ZERO;
    }
    return scan_accept(assembler, '+') ? ITEM_ABSOLUTE : ITEM_CHOSEN;
}

/* constant: ('N' | 'X') expression | 'A' character character */
static struct expression scan_constant(struct assembler *assembler)
{
    if (scan_accept(assembler, 'N') || scan_accept(assembler, 'X')) {
        return scan_expression(assembler);
    }
    if (!scan_accept(assembler, 'A')) {
        FAIL_HERE(assembler, "expected =Nnumber, =Xaddress or =A and two characters");
    }
    struct expression value = {0};
    for (int i = 0; i < 2; i++) {
        const bool is_there = isprint((unsigned char)*assembler->next);
        value.constant = value.constant << 8 | (is_there ? *assembler->next++ : ' ');
    }
    return value;
}

/* address: expression | '(' expression ')' */
static void scan_address(struct assembler *assembler, struct item *item)
{
    item->indirect = scan_accept(assembler, '(');
    item->value = scan_expression(assembler);
    if (item->indirect) {
        scan_expect(assembler, ')');
    }
}

static uint16_t scan_indexes(struct assembler *assembler)
{
    uint16_t bits = 0;
    while (scan_comma(assembler)) {
        if (scan_accept(assembler, 'Q')) {
            bits |= MODE_INDEX_Q;
        } else if (scan_accept(assembler, 'I')) {
            bits |= MODE_INDEX_I;
        } else if (scan_accept(assembler, 'B')) {
            bits |= MODE_INDEX_Q | MODE_INDEX_I;
        } else {
            FAIL_HERE(assembler, "expected the index Q, I or B");
        }
    }
    return bits;
}

static void scan_storage_reference(struct assembler *assembler, const struct mnemonic *mnemonic,
                                   struct item *item)
{
    item->kind = scan_suffix(assembler);
    scan_blanks(assembler);
    if (*assembler->next == '=') {
        if (item->kind != ITEM_CHOSEN) {
            FAIL_HERE(assembler, "a constant operand takes two words: write %s without a suffix",
                      mnemonic->name);
        }
        if (stores(mnemonic) && current_section(assembler)->kind == SECTION_FUNCTION) {
            FAIL_HERE(assembler, "a FUN section must not store into its own instructions");
        }
        assembler->next++;
        item->kind = ITEM_CONSTANT;
        item->value = scan_constant(assembler);
    } else {
        scan_address(assembler, item);
    }
    item->code |= scan_indexes(assembler);
}

static uint16_t scan_destinations(struct assembler *assembler)
{
    uint16_t bits = 0;
    do {
        if (scan_accept(assembler, 'A')) {
            bits |= TO_A;
        } else if (scan_accept(assembler, 'Q')) {
            bits |= TO_Q;
        } else if (scan_accept(assembler, 'M')) {
            bits |= TO_M;
        } else if (!scan_accept(assembler, '0')) {
            FAIL_HERE(assembler, "expected the destination A, Q or M, or 0 for none");
        }
    } while (scan_comma(assembler));
    return bits;
}

/* Any other word after a bare SLS is its comment. */
static bool at_number(const struct assembler *assembler)
{
    return isdigit((unsigned char)*assembler->next) || *assembler->next == '$';
}

void assemble_instruction(struct assembler *assembler, const struct mnemonic *mnemonic)
{
    struct item item = {.kind = ITEM_FIELD, .code = mnemonic->code};
    const char *after_name = assembler->next;
    if (mnemonic->form == FORM_STORAGE) {
        scan_storage_reference(assembler, mnemonic, &item);
        add_item(assembler, item);
        return;
    }
    scan_blanks(assembler);
    if (assembler->next == after_name && !scan_at_line_end(assembler)) {
        FAIL_HERE(assembler, "%s takes no suffix", mnemonic->name);
    }
    if (mnemonic->form == FORM_SKIP) {
        item.kind = ITEM_SKIP;
        scan_address(assembler, &item);
    } else if (mnemonic->form == FORM_REGISTERS) {
        item.code |= scan_destinations(assembler);
    } else if ((mnemonic->form == FORM_PLAIN || mnemonic->code == 0) && !at_number(assembler)) {
        assembler->next = after_name;
    } else {
        item.value = scan_expression(assembler);
    }
    add_item(assembler, item);
}
