/* Last savings in machine code: loads that nothing uses, and endings that two blocks share. */
#include "tools/cc/back/back.h"
#include "tools/cc/middle/liveness.h"
#include "tools/cc/middle/passes.h"

enum {
    MERGE_WINDOW = 200, /* blocks */
};

/* Walks a block backward. Returns the registers that are wanted at its start. */
static unsigned registers_wanted(struct block *block, const unsigned *at_starts, bool removes)
{
    unsigned wanted = 0;
    for (size_t i = 0; i < block->targets.count; i++) {
        wanted |= at_starts[block->targets.items[i]->number];
    }
    for (size_t i = block->code.count; i-- > 0;) {
        struct instruction *instruction = &block->code.items[i];
        const struct machine_operation *operation = machine_operation(instruction->operation);
        if (operation->writes != 0 && (operation->writes & wanted) == 0 &&
            instruction->operation != OP_RTJ && !instruction->left.is_volatile) {
            instruction->operation = removes ? OP_NOTHING : instruction->operation;
            continue;
        }
        wanted = (wanted & ~operation->writes) | operation->reads | instruction->registers |
                 (instruction->by_q ? USES_Q : 0U);
    }
    return wanted;
}

static void remove_unused_loads(struct function *function)
{
    analyse_flow(function);
    unsigned *at_starts = SCRATCH_ARRAY(function->work, unsigned, function->blocks.count);
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = function->blocks.count; i-- > 0;) {
            const unsigned wanted = registers_wanted(function->blocks.items[i], at_starts, false);
            changed |= wanted != at_starts[i];
            at_starts[i] = wanted;
        }
    }
    for (size_t i = 0; i < function->blocks.count; i++) {
        registers_wanted(function->blocks.items[i], at_starts, true);
    }
    remove_nothings(function);
}

/* LDA x, STA t, LDQ t is as well done through Q, and then A may not be needed at all. */
static void prefer_q(struct block *block)
{
    for (size_t i = 2; i < block->code.count; i++) {
        struct instruction *load = &block->code.items[i - 2];
        struct instruction *store = load + 1;
        struct instruction reload = store[1];
        reload.operation = reload.operation == OP_LDQ ? OP_STA : OP_NOTHING;
        if (load->operation == OP_LDA && store->operation == OP_STA &&
            same_instruction(store, &reload) && !store->by_q && !store->left.is_volatile) {
            load->operation = OP_LDQ;
            store->operation = OP_STQ;
            store[1] = (struct instruction){.operation = OP_TRQ_A};
        }
    }
}

/* How many instructions two blocks end with alike, their last one counted. */
static size_t common_ending(const struct block *first, const struct block *second)
{
    if (first->targets.count != second->targets.count || first->targets.count > 2) {
        return 0;
    }
    for (size_t i = 0; i < first->targets.count; i++) {
        if (first->targets.items[i] != second->targets.items[i]) {
            return 0;
        }
    }
    size_t count = 0;
    while (count < first->code.count && count < second->code.count &&
           same_instruction(terminator(first) - count, terminator(second) - count)) {
        count++;
    }
    return count;
}

/* A jump that takes the place of a jump costs nothing. Any other would make a loop slower. */
static bool is_worth_merging(const struct block *block, const struct block *next,
                             const struct block *other, size_t common)
{
    const enum operation ending = terminator(block)->operation;
    if (ending == OP_RETURN) {
        return common >= (common == block->code.count ? 2 : 3);
    }
    const bool is_cold = block->loop_depth == 0 && other->loop_depth == 0;
    if (ending == OP_JUMP && block->targets.items[0] != next) {
        return common >= 2 && (is_cold || block->targets.items[0]->number > other->number);
    }
    return common >= 3 && is_cold;
}

static void merge_ending(struct function *function, size_t position)
{
    struct block *block = function->blocks.items[position];
    size_t best = 0;
    size_t best_position = 0;
    for (size_t i = position + 1; i < function->blocks.count && i < position + MERGE_WINDOW; i++) {
        const size_t common = common_ending(block, function->blocks.items[i]);
        if (common > best) {
            best = common;
            best_position = i;
        }
    }
    struct block *shared = function->blocks.items[best_position];
    if (best == 0 || !is_worth_merging(block, function->blocks.items[position + 1], shared, best)) {
        return;
    }
    if (best < shared->code.count) {
        shared = split_block(function, best_position, shared->code.count - best);
    }
    block->code.count -= best - 1;
    set_jump(function, block, shared);
}

void tidy_machine_code(struct function *function)
{
    simplify_flow(function);
    for (size_t i = 0; i < function->blocks.count; i++) {
        prefer_q(function->blocks.items[i]);
    }
    remove_unused_loads(function);
    for (int round = 0; round < 2; round++) {
        simplify_flow(function);
        for (size_t i = function->blocks.count; i-- > 0;) {
            merge_ending(function, i);
        }
    }
    simplify_flow(function);
}
