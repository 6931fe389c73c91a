/*
 * Refuses recursion among compiled functions that the compiler could not see together, and notes
 * for each function the types that it may call through pointers, for the overlays to come.
 */
#include "tools/ld/link.h"

#include "tools/ld/signatures.h"

#include <string.h>

enum {
    CALL_DEPTH_LIMIT = 2000,
};

static void visit(struct link *link, struct part *part, int depth);

static void add_pointer_calls(struct link *link, struct part *part, const char *list)
{
    for (; list != NULL && *list != '\0'; list = signatures_rest(list)) {
        const size_t length = strcspn(list, " ");
        if (!signatures_hold(part->pointer_calls, list, length)) {
            part->pointer_calls =
                work_format(link->work, "%s%.*s ", part->pointer_calls, (int)length, list);
        }
    }
}

static bool is_compiled(const struct part *part)
{
    return part != NULL && part->is_live && part->section->kind == SECTION_FUNCTION;
}

static void follow_direct_calls(struct link *link, struct part *part, int depth)
{
    for (size_t i = 0; i < part->atoms.count; i++) {
        const struct atom *atom = &part->atoms.items[i];
        const struct link_symbol *callee = atom->value.plus;
        if (atom->kind != ITEM_CHOSEN || atom->code != OPERATION_RTJ || atom->item->indirect ||
            callee == NULL) {
            continue;
        }
        if (callee->resident != NULL) {
            add_pointer_calls(link, part, callee->resident->pointer_calls);
        } else if (is_compiled(callee->part)) {
            visit(link, callee->part, depth + 1);
            add_pointer_calls(link, part, callee->part->pointer_calls);
        }
    }
}

static void follow_pointer_calls(struct link *link, struct part *part, int depth)
{
    for (size_t i = 0; i < link->parts.count && *part->pointer_calls != '\0'; i++) {
        struct part *target = link->parts.items[i];
        if (is_compiled(target) && target->is_pointed_at &&
            signatures_overlap(part->pointer_calls, target->section->signature)) {
            visit(link, target, depth + 1);
            add_pointer_calls(link, part, target->pointer_calls);
        }
    }
}

static void visit(struct link *link, struct part *part, int depth)
{
    if (part->visit == BEING_VISITED || depth > CALL_DEPTH_LIMIT) {
        fail_with(link->work,
                  "%s: error: '%s' may call itself, and the 1700 has no stack for recursion",
                  part->object->source, part->symbol->name);
    }
    if (part->visit == VISITED) {
        return;
    }
    part->visit = BEING_VISITED;
    part->pointer_calls = "";
    add_pointer_calls(link, part, part->section->pointer_calls);
    follow_direct_calls(link, part, depth);
    follow_pointer_calls(link, part, depth);
    part->visit = VISITED;
}

static void note_pointers(const struct part *part)
{
    for (size_t i = 0; i < part->atoms.count; i++) {
        const struct atom *atom = &part->atoms.items[i];
        const struct link_symbol *symbol = atom->value.plus;
        const bool takes_address = atom->kind == ITEM_WORD || atom->kind == ITEM_CONSTANT;
        if (takes_address && symbol != NULL && symbol->part != NULL &&
            symbol->part->symbol == symbol) {
            symbol->part->is_pointed_at = true;
        }
    }
}

void check_recursion(struct link *link)
{
    for (size_t i = 0; i < link->parts.count; i++) {
        note_pointers(link->parts.items[i]);
    }
    for (size_t i = 0; i < link->parts.count; i++) {
        if (is_compiled(link->parts.items[i])) {
            visit(link, link->parts.items[i], 0);
        }
    }
}
