/* A counter that goes up from 0 by ones cannot pass its limit, and equality is cheaper to test. */
#include "tools/cc/middle/passes.h"

static bool is_set_to_zero_in(const struct block *block, struct operand counter)
{
    for (size_t i = block->code.count; i-- > 0;) {
        const struct instruction *instruction = &block->code.items[i];
        if (disturbs(instruction, counter)) {
            return instruction->operation == OP_MOVE && is_number_equal(instruction->left, 0);
        }
    }
    return false;
}

static bool steps_by_one(const struct instruction *instruction, struct operand counter)
{
    return (instruction->operation == OP_ADD_UNSIGNED || instruction->operation == OP_ADD) &&
           same_operand(instruction->left, counter) && is_number_equal(instruction->right, 1);
}

/* Whether the limit stays, and the counter changes only by one step at the loop's very end. */
static bool counts_by_ones(const struct function *function, const struct block *head)
{
    const struct instruction *test = terminator(head);
    const struct block *last = function->blocks.items[loop_end(head)];
    unsigned steps = 0;
    struct walk walk = {.function = function, .block_index = head->number};
    while (walk_on(&walk) && walk.block_index <= last->number) {
        const bool is_step = walk.block == last && steps_by_one(walk.instruction, test->left);
        if (disturbs(walk.instruction, test->left) && (!is_step || ++steps > 1)) {
            return false;
        }
        if (disturbs(walk.instruction, test->right)) {
            return false;
        }
    }
    return last != head && terminator(last)->operation == OP_JUMP;
}

/* So that nothing can reach the step except through the test. */
static bool is_closed_loop(const struct function *function, const struct block *head)
{
    const size_t exit = head->targets.items[1]->number;
    for (size_t i = head->number + 1; i <= loop_end(head); i++) {
        const struct block *block = function->blocks.items[i];
        if (block->sources.items[0]->number < head->number ||
            block->sources.items[block->sources.count - 1]->number > loop_end(head)) {
            return false;
        }
    }
    return exit < head->number || exit > loop_end(head);
}

void test_counters_for_equality(struct function *function)
{
    for (size_t i = 0; i < function->blocks.count; i++) {
        struct block *head = function->blocks.items[i];
        struct instruction *test = terminator(head);
        if (test->operation == OP_IF_BELOW && is_temp(test->left) && is_temp(test->right) &&
            is_loop_head(head) && head->sources.count >= 2 && head->sources.items[0]->number < i &&
            head->sources.items[1]->number > i &&
            is_set_to_zero_in(head->sources.items[0], test->left) &&
            is_closed_loop(function, head) && counts_by_ones(function, head)) {
            test->operation = OP_IF_EQUAL;
            swap_targets(head);
        }
    }
}
