#include "tools/cc/middle/liveness.h"

#include "tools/cc/middle/passes.h"

#include <string.h>

uint32_t set_next(const uint64_t *set, size_t words, uint32_t after)
{
    for (uint32_t temp = after + 1; temp / SET_BITS < words; temp += SET_BITS - temp % SET_BITS) {
        const uint64_t rest = set[temp / SET_BITS] >> temp % SET_BITS;
        if (rest != 0) {
            return temp + (uint32_t)__builtin_ctzll(rest);
        }
    }
    return NO_TEMP;
}

const uint64_t *live_at_start(const struct liveness *liveness, const struct block *block)
{
    return liveness->at_starts + block->number * liveness->words;
}

void start_at_end(struct liveness *liveness, const struct block *block)
{
    memset(liveness->live, 0, liveness->words * sizeof *liveness->live);
    for (size_t i = 0; i < block->targets.count; i++) {
        const uint64_t *wanted = live_at_start(liveness, block->targets.items[i]);
        for (size_t k = 0; k < liveness->words; k++) {
            liveness->live[k] |= wanted[k];
        }
    }
}

bool step_back(struct liveness *liveness, struct instruction *instruction)
{
    struct temp_list temps;
    bool is_needed = has_effect(instruction);
    list_writes(instruction, &temps);
    for (size_t i = 0; i < temps.count; i++) {
        is_needed |= set_has(liveness->live, temps.items[i]);
        set_remove(liveness->live, temps.items[i]);
    }
    list_reads(instruction, &temps);
    for (size_t i = 0; i < temps.count && is_needed; i++) {
        set_add(liveness->live, temps.items[i]);
    }
    return is_needed;
}

struct liveness analyse_liveness(struct function *function)
{
    analyse_flow(function);
    struct liveness liveness = {.words = function->temp_count / SET_BITS + 1};
    const size_t bytes = liveness.words * sizeof *liveness.live;
    liveness.at_starts = scratch_allocate(function->work, function->blocks.count, bytes);
    liveness.live = scratch_allocate(function->work, 1, bytes);
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = function->blocks.count; i-- > 0;) {
            struct block *block = function->blocks.items[i];
            start_at_end(&liveness, block);
            for (size_t k = block->code.count; k-- > 0;) {
                step_back(&liveness, &block->code.items[k]);
            }
            uint64_t *at_start = liveness.at_starts + i * liveness.words;
            changed |= memcmp(at_start, liveness.live, bytes) != 0 && is_loop_head(block);
            memcpy(at_start, liveness.live, bytes);
        }
    }
    return liveness;
}

void remove_nothings(struct function *function)
{
    for (size_t i = 0; i < function->blocks.count; i++) {
        struct block *block = function->blocks.items[i];
        size_t kept = 0;
        for (size_t k = 0; k < block->code.count; k++) {
            if (block->code.items[k].operation != OP_NOTHING) {
                block->code.items[kept++] = block->code.items[k];
            }
        }
        block->code.count = kept;
    }
}

static void drop_unwanted_results(const struct liveness *liveness, struct instruction *instruction)
{
    for (size_t i = input_count(instruction); i < operand_count(instruction); i++) {
        struct operand *result = operand_at(instruction, i);
        if (is_temp(*result) && !set_has(liveness->live, result->base)) {
            *result = no_operand();
        }
    }
}

bool remove_dead_code(struct function *function)
{
    struct liveness liveness = analyse_liveness(function);
    bool changed = false;
    for (size_t i = 0; i < function->blocks.count; i++) {
        struct block *block = function->blocks.items[i];
        start_at_end(&liveness, block);
        for (size_t k = block->code.count; k-- > 0;) {
            struct instruction *instruction = &block->code.items[k];
            if (instruction->operation == OP_CALL) {
                drop_unwanted_results(&liveness, instruction);
            }
            const bool is_idle = instruction->operation == OP_MOVE &&
                                 is_temp(instruction->result) &&
                                 same_operand(instruction->result, instruction->left);
            if (is_idle || !step_back(&liveness, instruction)) {
                instruction->operation = OP_NOTHING;
                changed = true;
            }
        }
    }
    remove_nothings(function);
    return changed;
}

uint64_t *conflicts_of(const struct conflicts *conflicts, uint32_t temp)
{
    return conflicts->sets + temp * conflicts->words;
}

uint64_t clobbers_of_call(const struct call *call)
{
    const struct operand callee = call->callee;
    const bool is_named =
        callee.kind == OPERAND_CONSTANT && callee.symbol != NULL && callee.number == 0;
    return is_named ? callee.symbol->clobbers : CLOBBERS_ALL;
}

static bool is_plain_temp(const struct instruction *instruction)
{
    return is_temp(instruction->left) && !instruction->indirect;
}

uint32_t copied_temp(const struct block *block, size_t index)
{
    const struct instruction *instruction = &block->code.items[index];
    if (!is_temp(instruction->result)) {
        return NO_TEMP;
    }
    if (instruction->operation == OP_MOVE) {
        return is_plain_temp(instruction) ? instruction->left.base : NO_TEMP;
    }
    const bool stores_a = instruction->operation == OP_STA;
    if (index == 0 || (!stores_a && instruction->operation != OP_STQ)) {
        return NO_TEMP;
    }
    const struct instruction *previous = instruction - 1;
    if (previous->operation == (stores_a ? OP_LDA : OP_LDQ) && is_plain_temp(previous)) {
        return previous->left.base;
    }
    const bool stores_too =
        previous->operation == instruction->operation && is_temp(previous->result);
    return stores_too ? previous->result.base : NO_TEMP;
}

static void conflict_with(struct conflicts *conflicts, uint32_t temp, const uint64_t *live,
                          uint32_t equal)
{
    for (uint32_t other = 0; (other = set_next(live, conflicts->words, other)) != NO_TEMP;) {
        if (other != temp && other != equal) {
            set_add(conflicts_of(conflicts, temp), other);
            set_add(conflicts_of(conflicts, other), temp);
        }
    }
}

static void note_conflicts(struct conflicts *conflicts, uint64_t *live, struct block *block,
                           size_t index)
{
    struct instruction *instruction = &block->code.items[index];
    struct temp_list written;
    list_writes(instruction, &written);
    for (size_t i = 0; i < written.count; i++) {
        conflict_with(conflicts, written.items[i], live, copied_temp(block, index));
    }
    if (instruction->call == NULL) {
        return;
    }
    for (uint32_t temp = 0; (temp = set_next(live, conflicts->words, temp)) != NO_TEMP;) {
        if (temp != instruction->result.base && temp != instruction->call->high_result.base) {
            conflicts->clobbered[temp] |= clobbers_of_call(instruction->call);
        }
    }
}

struct conflicts find_conflicts(struct function *function)
{
    struct liveness liveness = analyse_liveness(function);
    const size_t temps = function->temp_count + 1;
    struct conflicts conflicts = {.words = liveness.words};
    conflicts.sets = SCRATCH_ARRAY(function->work, uint64_t, temps * liveness.words);
    conflicts.clobbered = SCRATCH_ARRAY(function->work, uint64_t, temps);
    for (size_t i = 0; i < function->blocks.count; i++) {
        struct block *block = function->blocks.items[i];
        start_at_end(&liveness, block);
        for (size_t k = block->code.count; k-- > 0;) {
            note_conflicts(&conflicts, liveness.live, block, k);
            step_back(&liveness, &block->code.items[k]);
        }
    }
    const uint64_t *at_entry = live_at_start(&liveness, function->blocks.items[0]);
    for (size_t i = 0; i < function->parameters.count; i++) {
        /* The caller stores what it passes, even if the last use of it has since been removed. */
        const struct parameter *parameter = &function->parameters.items[i];
        if (!parameter->is_unused) {
            conflict_with(&conflicts, parameter->temp, at_entry, NO_TEMP);
        }
    }
    return conflicts;
}
