/*
 * Gives a place to the locals that stay in memory. Frames are overlaid in one area, each above
 * those of its callees. A function during which unseen code may run keeps its locals to itself.
 */
#include "tools/cc/back/back.h"
#include "tools/cc/middle/passes.h"

enum {
    LARGEST_PRIVATE_LOCAL = 2, /* words; beside the code it is cheaper to reach */
};

static struct symbol *new_area(struct module *module, const char *name)
{
    struct symbol *area = internal_symbol(module, name, CLASS_STATIC);
    area->is_defined = area->is_reached = true;
    return area;
}

static void place_local(struct module *module, struct function *function, struct symbol *local)
{
    if (local->size <= LARGEST_PRIVATE_LOCAL) {
        local->copy = internal_symbol(
            module, work_format(module->work, ".W%u", ++module->label_count), CLASS_PRIVATE);
        APPEND(module->work, function->private_words, local->copy);
    } else if (function->symbol->clobbers == CLOBBERS_ALL) {
        local->copy = new_area(module, local->name);
    } else {
        module->frames = module->frames != NULL ? module->frames : new_area(module, "__frames");
        local->copy = module->frames;
        local->offset = function->frame_end;
        function->frame_end += local->size;
    }
    const uint32_t end = local->offset + local->size;
    local->copy->size = end > local->copy->size ? end : local->copy->size;
    if (end >= WORD_ONES) {
        fail_at(module->work, function->symbol->position, "the local variables do not fit in core");
    }
}

void lay_out_frame(struct module *module, struct function *function)
{
    for (struct walk walk = {.function = function}; walk_on(&walk);) {
        const struct function *callee = direct_callee(walk.instruction);
        if (callee != NULL && callee->frame_end > function->frame_end) {
            function->frame_end = callee->frame_end;
        }
        struct symbol *local = walk.instruction->left.symbol;
        if (local != NULL && local->class == CLASS_FRAME) {
            local->copy = NULL;
        }
    }
    for (struct walk walk = {.function = function}; walk_on(&walk);) {
        struct operand *operand = &walk.instruction->left;
        struct symbol *local = operand->symbol;
        if (local != NULL && local->class == CLASS_FRAME) {
            if (local->copy == NULL) {
                place_local(module, function, local);
            }
            operand->symbol = local->copy;
            operand->number = word_add(operand->number, (uint16_t)local->offset);
        }
    }
}
