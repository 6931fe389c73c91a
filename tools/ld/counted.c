/*
 * In CDC's notation LDA X has two words, and old programs count on it: SAZ 2, JMP* *+3, STA* X+1.
 * So in hand-written code an instruction that such a count passes over is not shortened.
 */
#include "tools/ld/link.h"

#include "common/mnemonics.h"

#include <stdlib.h>

enum {
    MOST_ATOMS_COUNTED = 1000,
};

static int32_t written_size(const struct atom *atom)
{
    if (atom->follows_skip) {
        return 0;
    }
    return atom->kind == ITEM_CHOSEN || atom->kind == ITEM_CONSTANT ? 2 : atom_size(atom);
}

/* Counts words from the start of an atom, either way. Returns the atom that it ends inside. */
static const struct atom *pass_over(struct part *part, size_t from, int32_t count)
{
    struct atom *atom = NULL;
    int32_t left = abs(count) <= DELTA_REACH ? abs(count) : 0;
    for (size_t i = 0; left > 0 && i < MOST_ATOMS_COUNTED; i++) {
        if (count > 0 ? from + i >= part->atoms.count : i >= from) {
            return NULL;
        }
        atom = &part->atoms.items[count > 0 ? from + i : from - i - 1];
        atom->is_counted = atom->kind == ITEM_CHOSEN && !atom->follows_skip;
        left -= written_size(atom);
    }
    return left < 0 ? atom : NULL;
}

static void count_from(struct link *link, struct part *part, size_t index)
{
    const struct atom *atom = &part->atoms.items[index];
    const struct link_value value = atom->value;
    if (value.minus != NULL) {
        return;
    }
    if (value.plus != NULL) {
        struct part *home = value.plus->part;
        if (home != NULL && home->section->kind == SECTION_PLAIN) {
            pass_over(home, value.plus->label_index, value.constant);
        }
    } else if (atom->kind == ITEM_SKIP && !atom->item->indirect) {
        const struct atom *split = pass_over(part, index + 1, value.constant);
        if (split != NULL && split->is_counted) {
            fail_in(link, atom,
                    "the count ends inside an instruction, which has two words without a suffix: "
                    "skip to a label");
        }
    } else if (atom->kind == ITEM_FIELD && mnemonic_of_word(atom->code)->form == FORM_REJECT) {
        pass_over(part, index + 1, value.constant);
    }
}

void keep_counted_lengths(struct link *link)
{
    for (size_t i = 0; i < link->parts.count; i++) {
        struct part *part = link->parts.items[i];
        for (size_t k = 0; k < part->atoms.count && part->section->kind == SECTION_PLAIN; k++) {
            count_from(link, part, k);
        }
    }
}
