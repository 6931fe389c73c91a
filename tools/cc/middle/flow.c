/* The graph of blocks. They stay in the order of the source, so a jump backward closes a loop. */
#include "tools/cc/middle/passes.h"

enum {
    DEEPEST_WEIGHED_LOOP = 3,
    LONGEST_JUMP_CHAIN = 64,
};

#define UNREACHED SIZE_MAX

static void drop_unreached(struct function *function)
{
    const size_t count = function->blocks.count;
    struct block **blocks = function->blocks.items;
    for (size_t i = 1; i < count; i++) {
        blocks[i]->number = UNREACHED;
    }
    struct block **waiting = SCRATCH_ARRAY(function->work, struct block *, count);
    waiting[0] = blocks[0];
    for (size_t left = 1; left > 0;) {
        const struct block *block = waiting[--left];
        for (size_t i = 0; i < block->targets.count; i++) {
            if (block->targets.items[i]->number == UNREACHED) {
                block->targets.items[i]->number = 0;
                waiting[left++] = block->targets.items[i];
            }
        }
    }
    function->blocks.count = 0;
    for (size_t i = 0; i < count; i++) {
        if (blocks[i]->number != UNREACHED) {
            blocks[i]->number = function->blocks.count;
            blocks[i]->sources.count = blocks[i]->loop_depth = 0;
            blocks[function->blocks.count++] = blocks[i];
        }
    }
}

bool is_loop_head(const struct block *block)
{
    return block->sources.count > 0 &&
           block->sources.items[block->sources.count - 1]->number >= block->number;
}

size_t loop_end(const struct block *head)
{
    return head->sources.items[head->sources.count - 1]->number;
}

void analyse_flow(struct function *function)
{
    drop_unreached(function);
    struct block **blocks = function->blocks.items;
    for (size_t i = 0; i < function->blocks.count; i++) {
        for (size_t k = 0; k < blocks[i]->targets.count; k++) {
            APPEND(function->work, blocks[i]->targets.items[k]->sources, blocks[i]);
        }
    }
    for (size_t i = 0; i < function->blocks.count; i++) {
        for (size_t k = i; is_loop_head(blocks[i]) && k <= loop_end(blocks[i]); k++) {
            blocks[k]->loop_depth++;
        }
    }
}

bool loops_have_one_entry(const struct function *function)
{
    struct block *const *blocks = function->blocks.items;
    for (size_t head = 0; head < function->blocks.count; head++) {
        for (size_t k = head + 1; is_loop_head(blocks[head]) && k <= loop_end(blocks[head]); k++) {
            if (blocks[k]->sources.items[0]->number < head) {
                return false;
            }
        }
    }
    return true;
}

unsigned weight_of(const struct block *block)
{
    const unsigned depth = block->loop_depth;
    return 1U << (depth < DEEPEST_WEIGHED_LOOP ? depth : DEEPEST_WEIGHED_LOOP);
}

static bool only_jumps(const struct block *block)
{
    return block->code.count == 1 && terminator(block)->operation == OP_JUMP;
}

static bool thread_jumps(struct function *function, struct block *block)
{
    bool changed = false;
    bool all_agree = block->targets.count > 1;
    for (size_t i = 0; i < block->targets.count; i++) {
        struct block *target = block->targets.items[i];
        for (int steps = 0; steps < LONGEST_JUMP_CHAIN && only_jumps(target); steps++) {
            target = target->targets.items[0];
        }
        changed |= target != block->targets.items[i];
        block->targets.items[i] = target;
        all_agree &= target == block->targets.items[0];
    }
    if (all_agree) {
        set_jump(function, block, block->targets.items[0]);
    }
    return changed || all_agree;
}

static bool absorb_successors(struct function *function, struct block *block)
{
    bool changed = false;
    while (terminator(block)->operation == OP_JUMP) {
        struct block *next = block->targets.items[0];
        if (next->sources.count != 1 || next == block) {
            break;
        }
        block->code.count--;
        for (size_t i = 0; i < next->code.count; i++) {
            APPEND(function->work, block->code, next->code.items[i]);
        }
        block->targets.count = 0;
        for (size_t i = 0; i < next->targets.count; i++) {
            APPEND(function->work, block->targets, next->targets.items[i]);
        }
        terminator(next)->operation = OP_UNREACHABLE;
        next->targets.count = 0;
        changed = true;
    }
    return changed;
}

bool simplify_flow(struct function *function)
{
    bool changed = false;
    for (size_t i = function->blocks.count; i-- > 0;) {
        changed |= thread_jumps(function, function->blocks.items[i]);
    }
    analyse_flow(function);
    for (size_t i = 0; i < function->blocks.count; i++) {
        changed |= absorb_successors(function, function->blocks.items[i]);
    }
    analyse_flow(function);
    return changed;
}
