/* Uses ranges to decide tests, and to put the hardware's own operations in place of exact ones. */
#include "tools/cc/middle/passes.h"
#include "tools/cc/middle/range.h"

static bool is_single(struct range range)
{
    return !range_is_empty(range) && range_least(range) == range_most(range);
}

static bool substitute_constants(const struct range_analysis *analysis,
                                 struct instruction *instruction)
{
    bool changed = false;
    for (size_t i = 0; i < input_count(instruction); i++) {
        struct operand *operand = operand_at(instruction, i);
        if (is_temp(*operand) && is_single(range_of(analysis, *operand))) {
            *operand = constant(range_least(range_of(analysis, *operand)));
            changed = true;
        }
    }
    return changed;
}

/* OP_MOVE stands for an operation that leaves its left operand as it is. */
static enum operation cheaper_operation(const struct instruction *instruction, struct range left,
                                        struct range right)
{
    const enum operation operation = instruction->operation;
    const bool are_positive = is_positive(left) && is_positive(right);
    switch (operation) {
    case OP_ADD_UNSIGNED:
        return range_most(left) + range_most(right) < WORD_ONES ? OP_ADD : operation;
    case OP_SUBTRACT_UNSIGNED:
        return range_least(left) >= range_most(right) ? OP_SUBTRACT : operation;
    case OP_MULTIPLY_UNSIGNED:
        return are_positive ? OP_MULTIPLY : operation;
    case OP_DIVIDE_UNSIGNED:
        return is_positive(right) ? OP_DIVIDE_SMALL : operation;
    case OP_REMAINDER_UNSIGNED:
        return is_positive(right) ? OP_REMAINDER_SMALL : operation;
    case OP_DIVIDE:
        return are_positive ? OP_DIVIDE_SMALL : operation;
    case OP_REMAINDER:
        return are_positive ? OP_REMAINDER_SMALL : operation;
    case OP_OR:
        return (left.bits & right.bits) == 0 ? OP_XOR : operation;
    case OP_AND:
        return is_number(instruction->right) && (left.bits & ~right.bits) == 0 ? OP_MOVE
                                                                               : operation;
    case OP_NORMALISE:
        return range_has(left, WORD_ONES) ? operation : OP_MOVE;
    case OP_TO_UNSIGNED:
    case OP_TO_SIGNED:
        return is_positive(left) ? OP_MOVE : operation;
    default:
        return operation;
    }
}

static bool narrow_instruction(struct range_analysis *analysis, struct instruction *instruction)
{
    const bool changed = substitute_constants(analysis, instruction);
    const enum operation cheaper = cheaper_operation(
        instruction, range_of(analysis, instruction->left), range_of(analysis, instruction->right));
    ranges_step(analysis, instruction);
    if (cheaper == instruction->operation) {
        return changed;
    }
    instruction->operation = cheaper;
    instruction->may_wrap = cheaper == OP_MULTIPLY;
    instruction->right = cheaper == OP_MOVE ? no_operand() : instruction->right;
    return true;
}

/* Where a block's test must lead, or NULL if that is open. */
static struct block *decided_target(const struct range_analysis *analysis,
                                    const struct block *block)
{
    const struct instruction *test = terminator(block);
    if (test->operation == OP_TABLE && is_number(test->left) &&
        test->left.number < block->targets.count) {
        return block->targets.items[test->left.number];
    }
    for (size_t i = 0; i < 2 && is_comparison(test); i++) {
        if (!test_can_give(analysis, test, i == 0)) {
            return block->targets.items[1 - i];
        }
    }
    return NULL;
}

/* Passes by a block that holds only a test, where the way there decides it. */
static bool bypass_tests(struct range_analysis *analysis, struct block *block)
{
    bool changed = false;
    const struct instruction *ending = terminator(block);
    for (size_t i = 0; i < block->targets.count; i++) {
        const struct block *next = block->targets.items[i];
        if (next->code.count > 1 || is_loop_head(next)) {
            continue;
        }
        const struct assumption before = ranges_assume(analysis, ending, i);
        struct block *beyond = decided_target(analysis, next);
        ranges_restore(analysis, ending, before);
        if (beyond != NULL) {
            block->targets.items[i] = beyond;
            changed = true;
        }
    }
    return changed;
}

bool narrow_by_ranges(struct function *function)
{
    struct range_analysis analysis = analyse_ranges(function);
    struct range result = no_words();
    bool changed = false;
    for (size_t i = 0; i < function->blocks.count; i++) {
        struct block *block = function->blocks.items[i];
        if (!ranges_enter(&analysis, block)) {
            continue;
        }
        for (size_t k = 0; k < block->code.count; k++) {
            changed |= narrow_instruction(&analysis, &block->code.items[k]);
        }
        if (terminator(block)->operation == OP_RETURN) {
            result = range_join(result, range_of(&analysis, terminator(block)->left));
        }
        struct block *target = decided_target(&analysis, block);
        if (target != NULL) {
            set_jump(function, block, target);
        }
        changed |= bypass_tests(&analysis, block) || target != NULL;
    }
    function->result_range = result;
    return changed;
}

void report_argument_ranges(struct function *function)
{
    struct range_analysis analysis = analyse_ranges(function);
    for (struct walk walk = {.function = function}; walk_on(&walk);) {
        if (walk.next == 1) {
            ranges_enter(&analysis, walk.block);
        }
        struct function *callee = direct_callee(walk.instruction);
        for (size_t i = 0; callee != NULL && i < callee->parameters.count; i++) {
            struct range *range = &callee->parameters.items[i].range;
            *range =
                range_join(*range, range_of(&analysis, walk.instruction->call->arguments.items[i]));
        }
        ranges_step(&analysis, walk.instruction);
    }
}
