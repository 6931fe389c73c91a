/*
 * Carries forward what is known to be in each temporary, to put copies and constants in its place,
 * fold sums into addresses, combine operations, and reuse values that are already worked out.
 */
#include "tools/cc/middle/passes.h"

#include <string.h>

enum {
    FACT_LIMIT = 40,
};

/* Instructions whose result still equals what their inputs would give now. */
struct facts {
    struct instruction items[FACT_LIMIT];
    size_t count;
};

struct fact_list {
    struct instruction *items;
    size_t count;
};

struct propagation {
    struct temp_counts counts;
    bool *is_address;
    size_t *last_set_in; /* the number of a block, for each temporary */
    struct facts facts;
    struct fact_list *at_ends;
    bool changed;
};

static const struct instruction *fact_about(const struct facts *facts, uint32_t temp)
{
    for (size_t i = facts->count; i-- > 0 && temp != NO_TEMP;) {
        if (facts->items[i].result.base == temp) {
            return &facts->items[i];
        }
    }
    return NULL;
}

static bool same_computation(const struct instruction *first, const struct instruction *second)
{
    return first->operation == second->operation && same_operand(first->left, second->left) &&
           same_operand(first->right, second->right);
}

static bool is_copy(const struct instruction *fact)
{
    return fact != NULL && fact->operation == OP_MOVE && fact->left.kind != OPERAND_MEMORY;
}

static bool is_sum(const struct instruction *instruction)
{
    return instruction->operation == OP_ADD || instruction->operation == OP_OFFSET;
}

/* Adds a constant to the fixed part of an address, if that leaves it a true address. */
static bool add_fixed_part(struct operand *place, struct operand part)
{
    const uint16_t number = word_add(place->number, part.number);
    const int32_t offset = number_of_word(number);
    if ((part.symbol != NULL && place->symbol != NULL) ||
        (offset < -ADDRESS_SLACK && place->index != NO_TEMP)) {
        return false;
    }
    place->symbol = part.symbol != NULL ? part.symbol : place->symbol;
    place->number = number;
    return true;
}

static bool fold_base(const struct instruction *fact, struct operand *place)
{
    struct operand folded = *place;
    const struct operand pointer = fact->left;
    if (fact->operation == OP_OFFSET && is_number(fact->right) && place->index == NO_TEMP) {
        folded.number = word_add(folded.number, fact->right.number);
    } else if (fact->operation == OP_OFFSET && is_temp(fact->right) && place->index == NO_TEMP &&
               place->number == 0) {
        folded.index = fact->right.base;
    } else if (!is_copy(fact)) {
        return false;
    }
    folded.base = pointer.base;
    if (!is_temp(pointer) && !add_fixed_part(&folded, pointer)) {
        return false;
    }
    *place = folded;
    return true;
}

static bool is_normalisation(const struct instruction *fact)
{
    return fact != NULL && fact->operation == OP_NORMALISE;
}

static bool fold_index(const struct instruction *fact, struct operand *place)
{
    if ((!is_copy(fact) && !is_normalisation(fact)) || fact->left.symbol != NULL) {
        return false;
    }
    place->index = fact->left.base;
    place->number = word_add(place->number, fact->left.number);
    return true;
}

static bool substitute(const struct facts *facts, struct operand *operand)
{
    const struct instruction *fact = fact_about(facts, operand->base);
    if (is_temp(*operand)) {
        if (is_copy(fact)) {
            *operand = fact->left;
        }
        return is_copy(fact);
    }
    if (fact != NULL && fold_base(fact, operand)) {
        return true;
    }
    fact = fact_about(facts, operand->index);
    return fact != NULL && fold_index(fact, operand);
}

static bool is_conversion(enum operation operation)
{
    return operation == OP_TO_SIGNED || operation == OP_TO_UNSIGNED;
}

static bool combine_with_numbers(const struct instruction *inner, struct instruction *outer)
{
    const uint16_t first = inner->right.number;
    uint16_t *second = &outer->right.number;
    if (is_sum(inner) && is_sum(outer) && (first ^ *second) != WORD_ONES) {
        const int32_t total = number_of_word(first) + number_of_word(*second);
        *second = word_add(first, *second);
        outer->cannot_overflow &= inner->cannot_overflow && number_of_word(*second) == total;
        outer->operation = inner->operation == OP_OFFSET ? outer->operation : OP_ADD;
    } else if (inner->operation == OP_AND && outer->operation == OP_AND) {
        *second &= first;
    } else if (inner->operation == OP_XOR && outer->operation == OP_XOR) {
        *second ^= first;
    } else if (inner->operation == OP_OR && outer->operation == OP_OR) {
        *second |= first;
    } else {
        return false;
    }
    outer->left = inner->left;
    return true;
}

/* Minus zero does no harm added to an address or taken from an int, but it turns FFFF into 0. */
static bool bypass_normalisation(const struct facts *facts, struct instruction *instruction)
{
    const struct instruction *fact = fact_about(facts, instruction->right.base);
    const bool is_from_int = instruction->operation == OP_SUBTRACT && instruction->cannot_overflow;
    if ((instruction->operation != OP_OFFSET && !is_from_int) || !is_normalisation(fact)) {
        return false;
    }
    instruction->right = fact->left;
    return true;
}

static bool combine(const struct propagation *propagation, struct instruction *outer)
{
    const struct instruction *inner =
        is_temp(outer->left) ? fact_about(&propagation->facts, outer->left.base) : NULL;
    if (inner == NULL || !is_temp(inner->left)) {
        return false;
    }
    if (is_conversion(inner->operation)) {
        if (inner->operation == OP_TO_UNSIGNED && outer->operation == OP_TO_SIGNED) {
            *outer = move_instruction(outer->result, inner->left);
            return true;
        }
        const bool tests_small = outer->operation == OP_IF_EQUAL && is_number(outer->right) &&
                                 outer->right.number < WORD_LARGEST;
        outer->left = tests_small ? inner->left : outer->left;
        return tests_small;
    }
    return is_number(inner->right) && is_number(outer->right) &&
           propagation->counts.reads[outer->left.base] == 1 && combine_with_numbers(inner, outer);
}

/*
 * Keeping a value costs a store and a load, as much as fetching it again or adding a small number.
 * A pointer is worth keeping all the same, since what it points to can then be recognised.
 */
static bool is_worth_reusing(const struct propagation *propagation,
                             const struct instruction *instruction)
{
    if (instruction->operation == OP_MOVE) {
        return instruction->left.kind == OPERAND_MEMORY &&
               propagation->is_address[instruction->result.base];
    }
    return !is_sum(instruction) || !is_number(instruction->right);
}

static bool can_be_fact(const struct instruction *instruction)
{
    return instruction->operation >= OP_MOVE && instruction->operation <= OP_TO_SIGNED &&
           is_temp(instruction->result) && !instruction->left.is_volatile;
}

static bool reuse(const struct propagation *propagation, struct instruction *instruction)
{
    if (!can_be_fact(instruction) || !is_worth_reusing(propagation, instruction)) {
        return false;
    }
    for (size_t i = 0; i < propagation->facts.count; i++) {
        const struct instruction *fact = &propagation->facts.items[i];
        if (same_computation(fact, instruction)) {
            *instruction = move_instruction(instruction->result, fact->result);
            return true;
        }
    }
    return false;
}

static bool improve(struct propagation *propagation, struct instruction *instruction)
{
    bool changed = false;
    for (size_t i = 0; i < operand_count(instruction); i++) {
        struct operand *operand = operand_at(instruction, i);
        if (i < input_count(instruction) || operand->kind == OPERAND_MEMORY) {
            changed |= substitute(&propagation->facts, operand);
        }
    }
    return changed || simplify_instruction(instruction) || combine(propagation, instruction) ||
           bypass_normalisation(&propagation->facts, instruction) ||
           reuse(propagation, instruction);
}

static bool is_disturbed(const struct instruction *instruction, const struct instruction *fact)
{
    return disturbs(instruction, fact->result) || disturbs(instruction, fact->left) ||
           disturbs(instruction, fact->right);
}

static void learn(struct facts *facts, const struct instruction *instruction)
{
    size_t kept = 0;
    for (size_t i = facts->count == FACT_LIMIT; i < facts->count; i++) {
        if (!is_disturbed(instruction, &facts->items[i])) {
            facts->items[kept++] = facts->items[i];
        }
    }
    facts->count = kept;
    if (can_be_fact(instruction) && !disturbs(instruction, instruction->left) &&
        !disturbs(instruction, instruction->right)) {
        facts->items[facts->count++] = *instruction;
    }
}

static bool list_holds(const struct fact_list *list, const struct instruction *fact)
{
    for (size_t i = 0; i < list->count; i++) {
        if (list->items[i].result.base == fact->result.base) {
            return same_computation(&list->items[i], fact);
        }
    }
    return false;
}

static bool is_settled(const struct propagation *propagation, uint32_t temp,
                       const struct block *head)
{
    return propagation->counts.writes[temp] <= 1 && propagation->last_set_in[temp] < head->number;
}

/* A fact that was true before a loop stays true if nothing in it is set from there on. */
static bool is_permanent(const struct propagation *propagation, const struct instruction *fact,
                         const struct block *head)
{
    return fact->left.kind != OPERAND_MEMORY &&
           propagation->counts.writes[fact->result.base] == 1 &&
           is_settled(propagation, fact->left.base, head) &&
           is_settled(propagation, fact->right.base, head);
}

static void enter_block(struct propagation *propagation, const struct block *block,
                        bool loops_are_plain)
{
    struct facts *facts = &propagation->facts;
    facts->count = 0;
    if (block->sources.count == 0 || block->sources.items[0]->number >= block->number) {
        return;
    }
    const struct fact_list *first = &propagation->at_ends[block->sources.items[0]->number];
    for (size_t i = 0; i < first->count; i++) {
        bool holds = true;
        for (size_t k = 1; k < block->sources.count && holds; k++) {
            const size_t source = block->sources.items[k]->number;
            holds = source < block->number
                        ? list_holds(&propagation->at_ends[source], &first->items[i])
                        : loops_are_plain && is_permanent(propagation, &first->items[i], block);
        }
        if (holds) {
            facts->items[facts->count++] = first->items[i];
        }
    }
}

static bool *find_addresses(const struct function *function)
{
    bool *is_address = SCRATCH_ARRAY(function->work, bool, function->temp_count + 1);
    for (struct walk walk = {.function = function}; walk_on(&walk);) {
        const struct instruction *instruction = walk.instruction;
        const struct operand place =
            instruction->result.kind == OPERAND_MEMORY ? instruction->result : instruction->left;
        if (place.kind == OPERAND_MEMORY) {
            is_address[place.base] = is_address[place.index] = true;
        }
    }
    return is_address;
}

static size_t *find_last_settings(const struct function *function)
{
    size_t *blocks = SCRATCH_ARRAY(function->work, size_t, function->temp_count + 1);
    for (struct walk walk = {.function = function}; walk_on(&walk);) {
        struct temp_list temps;
        list_writes(walk.instruction, &temps);
        for (size_t i = 0; i < temps.count; i++) {
            blocks[temps.items[i]] = walk.block_index;
        }
    }
    return blocks;
}

bool propagate(struct function *function)
{
    analyse_flow(function);
    struct propagation propagation = {
        .counts = count_temps(function),
        .is_address = find_addresses(function),
        .last_set_in = find_last_settings(function),
        .at_ends = SCRATCH_ARRAY(function->work, struct fact_list, function->blocks.count),
    };
    const bool loops_are_plain = loops_have_one_entry(function);
    for (size_t i = 0; i < function->blocks.count; i++) {
        struct block *block = function->blocks.items[i];
        enter_block(&propagation, block, loops_are_plain);
        for (size_t k = 0; k < block->code.count; k++) {
            while (improve(&propagation, &block->code.items[k])) {
                propagation.changed = true;
            }
            learn(&propagation.facts, &block->code.items[k]);
        }
        struct fact_list *end = &propagation.at_ends[i];
        end->count = propagation.facts.count;
        end->items = SCRATCH_ARRAY(function->work, struct instruction, end->count);
        memcpy(end->items, propagation.facts.items, end->count * sizeof *end->items);
    }
    return propagation.changed;
}
