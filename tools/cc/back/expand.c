/*
 * The machine can only test a word's sign, or whether it is 0000, and its subtraction is right only
 * without overflow. Each comparison becomes the fewest such tests that its ranges allow. What
 * arithmetic the hardware lacks becomes a few instructions, or a call of the runtime.
 */
#include "tools/cc/back/back.h"
#include "tools/cc/middle/passes.h"
#include "tools/cc/middle/range.h"

struct chain {
    const struct block *block;
    struct operand word;
    uint16_t number;
    struct operand difference;
};

/* Instructions go in before block->code[at]. */
struct expander {
    struct module *module;
    struct function *function;
    size_t position;
    struct block *block;
    size_t at;
    struct chain chain;
};

struct operand_ranges {
    struct range left;
    struct range right;
};

static struct operand compute(struct expander *expander, enum operation operation,
                              struct operand left, struct operand right)
{
    if (operation == OP_SUBTRACT && is_number(right)) {
        if (right.number == 0) {
            return left;
        }
        operation = OP_ADD;
        right.number = (uint16_t)~right.number;
    }
    const struct operand result = new_temp(expander->function);
    insert_instruction(
        expander->function, expander->block, expander->at++,
        (struct instruction){operation, .result = result, .left = left, .right = right});
    return result;
}

static struct operand complement(struct expander *expander, struct operand operand)
{
    return is_number(operand) ? constant((uint16_t)~operand.number)
                              : compute(expander, OP_XOR, operand, constant(WORD_ONES));
}

static void replace(struct expander *expander, enum operation operation, struct operand left,
                    struct operand right)
{
    struct instruction *instruction = &expander->block->code.items[expander->at];
    instruction->operation = operation;
    instruction->left = left;
    instruction->right = right;
}

static const char *runtime_routine(const struct instruction *instruction)
{
    const bool has_count = is_number(instruction->right);
    switch (instruction->operation) {
    case OP_ADD_UNSIGNED:
        return "__add";
    case OP_SUBTRACT_UNSIGNED:
        return "__subtract";
    case OP_MULTIPLY_UNSIGNED:
        return "__multiply";
    case OP_DIVIDE_UNSIGNED:
        return "__divide";
    case OP_REMAINDER_UNSIGNED:
        return "__remainder";
    case OP_SHIFT_LEFT:
        return "__shift_left";
    case OP_SHIFT_RIGHT:
        return "__shift_right";
    case OP_SHIFT_SIGNED:
        return has_count ? NULL : "__shift_signed";
    default:
        return NULL;
    }
}

static void call_routine(struct expander *expander, const char *name)
{
    struct workspace *work = expander->function->work;
    struct instruction *instruction = &expander->block->code.items[expander->at];
    struct symbol *routine = external_symbol(expander->module, name);
    routine->is_reached = true;
    routine->clobbers = 0;
    struct instruction call = call_instruction(work, routine);
    call.result = instruction->result;
    call.call->is_pure = true;
    APPEND(work, call.call->arguments, instruction->left);
    APPEND(work, call.call->arguments, instruction->right);
    *instruction = call;
}

/* Two words longer than a call, and twice as fast. */
static bool is_step_in_loop(const struct expander *expander, const struct instruction *instruction)
{
    const enum operation operation = instruction->operation;
    return (operation == OP_ADD_UNSIGNED || operation == OP_SUBTRACT_UNSIGNED) &&
           is_number_equal(instruction->right, 1) && expander->block->loop_depth > 0;
}

static void expand_arithmetic(struct expander *expander, struct operand_ranges ranges)
{
    const struct instruction instruction = expander->block->code.items[expander->at];
    const struct operand left = instruction.left;
    const struct operand right = instruction.right;
    const bool cannot_carry = range_most(ranges.left) + range_most(ranges.right) <= WORD_ONES;
    if (instruction.operation == OP_NORMALISE) {
        replace(expander, OP_ADD, left, constant(0));
    } else if (instruction.operation == OP_OR) {
        const struct operand others = complement(expander, right);
        replace(expander, OP_XOR, compute(expander, OP_AND, left, others), right);
    } else if (instruction.operation == OP_ADD_UNSIGNED && cannot_carry) {
        /* The adder cannot count up to FFFF, but it can count the complement down to 0. */
        const struct operand room = complement(expander, left);
        replace(expander, OP_XOR, compute(expander, OP_SUBTRACT, room, right), constant(WORD_ONES));

    } else if (runtime_routine(&instruction) != NULL && !is_step_in_loop(expander, &instruction)) {
        call_routine(expander, runtime_routine(&instruction));
    }
}

/* Tests one word first: it goes to `target` if the test comes out as `holds`, and else on. */
static void test_first(struct expander *expander, enum operation test, struct operand word,
                       bool holds, struct block *target)
{
    struct block *first = expander->block;
    struct block *rest = split_block(expander->function, expander->position, expander->at);
    *terminator(first) = (struct instruction){.operation = test, .left = word};
    first->targets.items[0] = holds ? target : rest;
    APPEND(expander->function->work, first->targets, holds ? rest : target);
    expander->position++;
    expander->block = rest;
    expander->at = 0;
}

/* In a chain of tests of one word, each can go on from the difference that the last one left. */
static bool continues_chain(const struct expander *expander, struct operand word, uint16_t number)
{
    const struct chain *chain = &expander->chain;
    const struct block *block = expander->block;
    return block->code.count == 1 && block->sources.count == 1 &&
           block->sources.items[0] == chain->block && same_operand(chain->word, word) &&
           word_fits_delta(word_subtract(number, chain->number));
}

static void expand_equality(struct expander *expander, struct operand left, struct operand right)
{
    struct chain *chain = &expander->chain;
    const bool can_subtract = is_number(right) && right.number != 0 && right.number != WORD_ONES;
    struct operand difference = left;
    if (can_subtract && continues_chain(expander, left, right.number)) {
        const struct operand step = constant(word_subtract(right.number, chain->number));
        difference = compute(expander, OP_SUBTRACT, chain->difference, step);
        *chain = (struct chain){expander->block, left, right.number, difference};
    } else if (can_subtract && word_fits_delta(right.number)) {
        difference = compute(expander, OP_SUBTRACT, left, right);
        *chain = (struct chain){expander->block, left, right.number, difference};
    } else if (!is_number_equal(right, 0)) {
        difference = compute(expander, OP_XOR, left, right);
    }
    replace(expander, OP_IF_ZERO, difference, no_operand());
}

static bool has_known_sign(struct range range)
{
    return is_positive(range) || is_negative(range);
}

static int32_t least_number(struct range range)
{
    return is_positive(range) ? range_least(range) : number_of_word(range.half[1].least);
}

static int32_t most_number(struct range range)
{
    return is_negative(range) ? number_of_word(range_most(range)) : range.half[0].most;
}

static bool difference_is_safe(bool is_signed, struct operand_ranges ranges)
{
    if (is_signed) {
        return most_number(ranges.left) - least_number(ranges.right) <= WORD_LARGEST &&
               least_number(ranges.left) - most_number(ranges.right) >= -WORD_LARGEST;
    }
    return range_most(ranges.left) - range_least(ranges.right) <= WORD_LARGEST &&
           range_least(ranges.left) - range_most(ranges.right) >= -WORD_LARGEST;
}

/* The comparisons with a constant that need no subtraction. */
static bool expand_special_order(struct expander *expander, struct instruction test,
                                 struct range left)
{
    const bool is_signed = test.operation == OP_IF_LESS;
    if (is_number_equal(test.right, is_signed ? 0 : WORD_SIGN)) {
        replace(expander, OP_IF_NEGATIVE, test.left, no_operand());
        if (!is_signed) {
            swap_targets(expander->block);
        }
        return true;
    }
    if (!is_number_equal(test.right, 1)) {
        return false;
    }
    if (is_signed && !is_positive(left)) {
        test_first(expander, OP_IF_NEGATIVE, test.left, true, expander->block->targets.items[0]);
    }
    replace(expander, OP_IF_ZERO, test.left, no_operand());
    return true;
}

static void expand_order(struct expander *expander, struct operand_ranges ranges)
{
    struct instruction test = *terminator(expander->block);
    const bool is_signed = test.operation == OP_IF_LESS;
    if (is_number(test.left) && test.left.number != (is_signed ? WORD_LARGEST : WORD_ONES)) {
        /* c < x is the opposite of x < c + 1. */
        const uint16_t next =
            is_signed ? word_add(test.left.number, 1) : (uint16_t)(test.left.number + 1);
        test.left = test.right;
        test.right = constant(next);
        ranges = (struct operand_ranges){ranges.right, words_between(next, next)};
        swap_targets(expander->block);
    }
    if (expand_special_order(expander, test, ranges.left)) {
        return;
    }
    enum operation subtraction = OP_SUBTRACT;
    struct block *const *targets = expander->block->targets.items;
    const bool may_overflow = !difference_is_safe(is_signed, ranges);
    if (may_overflow && has_known_sign(ranges.right)) {
        const bool other_sign = is_positive(ranges.right);
        test_first(expander, OP_IF_NEGATIVE, test.left, other_sign,
                   targets[other_sign != is_signed]);
    } else if (may_overflow && has_known_sign(ranges.left)) {
        const bool other_sign = is_positive(ranges.left);
        test_first(expander, OP_IF_NEGATIVE, test.right, other_sign,
                   targets[other_sign == is_signed]);
    } else if (may_overflow) {
        subtraction = is_signed ? OP_LESS : OP_BELOW;
    }
    replace(expander, OP_IF_NEGATIVE, compute(expander, subtraction, test.left, test.right),
            no_operand());
}

static struct operand_ranges *ranges_by_instruction(struct function *function)
{
    struct range_analysis analysis = analyse_ranges(function);
    struct operand_ranges *all =
        SCRATCH_ARRAY(function->work, struct operand_ranges, instruction_count(function));
    size_t count = 0;
    bool is_reached = false;
    for (struct walk walk = {.function = function}; walk_on(&walk);) {
        if (walk.next == 1) {
            is_reached = ranges_enter(&analysis, walk.block);
        }
        all[count].left = is_reached ? range_of(&analysis, walk.instruction->left) : any_word();
        all[count++].right = is_reached ? range_of(&analysis, walk.instruction->right) : any_word();
        ranges_step(&analysis, walk.instruction);
    }
    return all;
}

void expand_operations(struct module *module, struct function *function)
{
    const struct operand_ranges *ranges = ranges_by_instruction(function);
    test_counters_for_equality(function);
    struct expander expander = {.module = module, .function = function};
    for (; expander.position < function->blocks.count; expander.position++) {
        expander.block = function->blocks.items[expander.position];
        for (expander.at = 0; expander.at + 1 < expander.block->code.count; expander.at++) {
            expand_arithmetic(&expander, *ranges++);
        }
        const struct instruction test = *terminator(expander.block);
        if (test.operation == OP_IF_EQUAL) {
            expand_equality(&expander, test.left, test.right);
        } else if (is_comparison(&test)) {
            expand_order(&expander, *ranges);
        }
        ranges++;
    }
}
