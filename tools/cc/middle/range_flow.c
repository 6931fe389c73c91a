/* Follows ranges through a function's blocks until they settle. */
#include "tools/cc/middle/liveness.h"
#include "tools/cc/middle/passes.h"
#include "tools/cc/middle/range.h"

enum {
    VISITS_BEFORE_WIDENING = 2,
};

struct range range_of(const struct range_analysis *analysis, struct operand operand)
{
    if (is_temp(operand)) {
        return analysis->now[operand.base];
    }
    if (is_number(operand)) {
        return words_between(operand.number, operand.number);
    }
    const bool is_own_address = operand.kind == OPERAND_CONSTANT && operand.symbol->is_defined &&
                                (operand.number == 0 || operand.number < operand.symbol->size);
    return is_own_address ? words_between(1, WORD_ONES - 1) : any_word();
}

void ranges_step(struct range_analysis *analysis, const struct instruction *instruction)
{
    struct range result;
    if (instruction->call != NULL) {
        const struct function *callee = direct_callee(instruction);
        result = callee != NULL ? callee->result_range : any_word();
        analysis->now[instruction->call->high_result.base] = any_word();
    } else if (is_temp(instruction->result)) {
        result = range_of_result(instruction, range_of(analysis, instruction->left),
                                 range_of(analysis, instruction->right));
    } else {
        return;
    }
    analysis->now[instruction->result.base] = range_is_empty(result) ? any_word() : result;
}

bool ranges_enter(struct range_analysis *analysis, const struct block *block)
{
    const struct range *start = analysis->at_starts + block->number * analysis->shared_count;
    for (size_t i = 0; i < analysis->shared_count; i++) {
        analysis->now[analysis->shared[i]] = start[i];
    }
    return analysis->visits[block->number] > 0;
}

static bool can_give(const struct range_analysis *analysis, const struct instruction *test,
                     bool holds)
{
    struct range left = range_of(analysis, test->left);
    struct range right = range_of(analysis, test->right);
    if (same_operand(test->left, test->right)) {
        return holds == (test->operation == OP_IF_EQUAL);
    }
    return range_assume(test->operation, holds, &left, &right);
}

/* A minus zero that was put into an int behind the compiler's back suits neither outcome. */
bool test_can_give(const struct range_analysis *analysis, const struct instruction *test,
                   bool holds)
{
    return can_give(analysis, test, holds) || !can_give(analysis, test, !holds);
}

void ranges_restore(struct range_analysis *analysis, const struct instruction *ending,
                    struct assumption before)
{
    analysis->now[ending->left.base] = before.left;
    analysis->now[ending->right.base] = before.right;
}

struct assumption ranges_assume(struct range_analysis *analysis, const struct instruction *ending,
                                size_t target)
{
    const struct assumption before = {range_of(analysis, ending->left),
                                      range_of(analysis, ending->right)};
    struct assumption after = before;
    if (is_comparison(ending) &&
        range_assume(ending->operation, target == 0, &after.left, &after.right)) {
        ranges_restore(analysis, ending, after);
    }
    return before;
}

static bool flow_into(struct range_analysis *analysis, const struct block *from,
                      const struct block *block)
{
    struct range *start = analysis->at_starts + block->number * analysis->shared_count;
    unsigned *visits = &analysis->visits[block->number];
    const bool widens = *visits > VISITS_BEFORE_WIDENING && from->number >= block->number;
    bool changed = *visits == 0;
    for (size_t i = 0; i < analysis->shared_count; i++) {
        const struct range arriving = analysis->now[analysis->shared[i]];
        const struct range joined = *visits == 0 ? arriving : range_join(start[i], arriving);
        if (!same_range(joined, start[i])) {
            start[i] = widens ? range_widen(start[i], joined) : joined;
            changed = true;
        }
    }
    *visits += changed;
    return changed;
}

static void visit_block(struct range_analysis *analysis, const struct block *block, bool *is_stale)
{
    ranges_enter(analysis, block);
    for (size_t i = 0; i < block->code.count; i++) {
        ranges_step(analysis, &block->code.items[i]);
    }
    const struct instruction *ending = terminator(block);
    for (size_t i = 0; i < block->targets.count; i++) {
        if (is_comparison(ending) && !test_can_give(analysis, ending, i == 0)) {
            continue;
        }
        const struct assumption before = ranges_assume(analysis, ending, i);
        const struct block *target = block->targets.items[i];
        is_stale[target->number] |= flow_into(analysis, block, target);
        ranges_restore(analysis, ending, before);
    }
}

static void find_shared_temps(struct range_analysis *analysis)
{
    struct function *function = analysis->function;
    const struct liveness liveness = analyse_liveness(function);
    uint64_t *shared = SCRATCH_ARRAY(function->work, uint64_t, liveness.words);
    for (size_t i = 0; i < function->blocks.count * liveness.words; i++) {
        shared[i % liveness.words] |= liveness.at_starts[i];
    }
    analysis->shared = SCRATCH_ARRAY(function->work, uint32_t, function->temp_count);
    for (uint32_t temp = 0; (temp = set_next(shared, liveness.words, temp)) != NO_TEMP;) {
        analysis->shared[analysis->shared_count++] = temp;
    }
}

struct range_analysis analyse_ranges(struct function *function)
{
    struct workspace *work = function->work;
    struct range_analysis analysis = {.function = function};
    find_shared_temps(&analysis);
    const size_t blocks = function->blocks.count;
    analysis.now = SCRATCH_ARRAY(work, struct range, function->temp_count + 1);
    analysis.at_starts = SCRATCH_ARRAY(work, struct range, blocks * analysis.shared_count);
    analysis.visits = SCRATCH_ARRAY(work, unsigned, blocks);
    for (uint32_t temp = 0; temp <= function->temp_count; temp++) {
        analysis.now[temp] = any_word();
    }
    for (size_t i = 0; i < function->parameters.count; i++) {
        analysis.now[function->parameters.items[i].temp] = function->parameters.items[i].range;
    }
    bool *is_stale = SCRATCH_ARRAY(work, bool, blocks);
    is_stale[0] = flow_into(&analysis, function->blocks.items[0], function->blocks.items[0]);
    for (bool again = true; again;) {
        again = false;
        for (size_t i = 0; i < blocks; i++) {
            if (is_stale[i]) {
                is_stale[i] = false;
                visit_block(&analysis, function->blocks.items[i], is_stale);
                again = true;
            }
        }
    }
    return analysis;
}
