/* Savings on the way from one block to the next, which selection could not count on. */
#include "tools/cc/back/back.h"
#include "tools/cc/middle/liveness.h"
#include "tools/cc/middle/passes.h"

static struct operand named_word(const struct instruction *instruction)
{
    return is_temp(instruction->result) ? instruction->result : instruction->left;
}

static bool same_reference(const struct instruction *first, const struct instruction *second)
{
    return first->indirect == second->indirect && first->by_q == second->by_q &&
           same_operand(named_word(first), named_word(second)) && !first->left.is_volatile;
}

/* Whether a load would fetch what its register holds anyway just before block->code[end]. */
static bool is_loaded_before(const struct block *block, size_t end, const struct instruction *load)
{
    const enum operation store = load->operation == OP_LDA ? OP_STA : OP_STQ;
    const unsigned needed = machine_operation(load->operation)->writes | (load->by_q ? USES_Q : 0U);
    for (size_t i = end; i-- > 0;) {
        const struct instruction *earlier = &block->code.items[i];
        const unsigned writes = machine_operation(earlier->operation)->writes;
        const bool is_computed =
            earlier->indirect || earlier->by_q || earlier->left.index != NO_TEMP;
        if (same_reference(earlier, load)) {
            const bool keeps_address = earlier->operation == OP_LDA || !is_computed;
            return (earlier->operation == load->operation || earlier->operation == store) &&
                   keeps_address;
        }
        const bool stores_to_memory = writes == 0 && !is_temp(earlier->result);
        if ((writes & needed) != 0 || stores_to_memory || may_change(earlier->result, load->left)) {
            return false;
        }
    }
    return false;
}

static bool is_load(const struct instruction *instruction)
{
    return instruction->operation == OP_LDA || instruction->operation == OP_LDQ;
}

/* A test for equality leaves the same exclusive or in A that an unsigned comparison starts with. */
static bool repeats_exclusive_or(const struct block *source, const struct block *block)
{
    if (source->code.count < 3 || block->code.count < 3) {
        return false;
    }
    const struct instruction *earlier = terminator(source) - 1;
    struct instruction load = block->code.items[0];
    const struct instruction *later = &block->code.items[1];
    if (load.operation != OP_LDA || later->operation != OP_EOR || earlier->operation != OP_EOR) {
        return false;
    }
    if (same_reference(earlier, &load)) {
        load = *later;
        load.operation = OP_LDA;
    } else if (!same_reference(earlier, later)) {
        return false;
    }
    return is_loaded_before(source, source->code.count - 2, &load);
}

/* How many instructions at the start of a block do nothing for one way into it. */
static size_t needless_start(const struct block *source, const struct block *block)
{
    if (repeats_exclusive_or(source, block)) {
        return 2;
    }
    const struct instruction *first = &block->code.items[0];
    return is_load(first) && terminator(source)->operation != OP_TABLE &&
           is_loaded_before(source, source->code.count - 1, first);
}

/* A block that falls into the next gains nothing by jumping over its start. */
static void enter_later(struct function *function, size_t position)
{
    struct block *block = function->blocks.items[position];
    struct block *rest = NULL;
    size_t skipped = 0;
    for (size_t i = 0; i < block->sources.count; i++) {
        struct block *source = block->sources.items[i];
        const bool falls_in = source->number + 1 == block->number && block->sources.count > 1;
        const size_t count = falls_in || source == block ? 0 : needless_start(source, block);
        if (count == 0 || (rest != NULL && count != skipped)) {
            continue;
        }
        if (rest == NULL) {
            rest = split_block(function, position, count);
            skipped = count;
        }
        for (size_t k = 0; k < source->targets.count; k++) {
            source->targets.items[k] =
                source->targets.items[k] == block ? rest : source->targets.items[k];
        }
    }
}

void skip_repeated_work(struct function *function)
{
    remove_dead_code(function);
    for (size_t i = 1; i < function->blocks.count; i++) {
        const size_t count = function->blocks.count;
        enter_later(function, i);
        if (function->blocks.count != count) {
            analyse_flow(function);
        }
    }
}
