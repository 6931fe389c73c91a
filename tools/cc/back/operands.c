/* Folds loads and address sums into the instructions that use them, as the machine can. */
#include "tools/cc/back/back.h"
#include "tools/cc/middle/liveness.h"
#include "tools/cc/middle/passes.h"

enum {
    WINDOW = 32, /* instructions */
};

struct folder {
    struct function *function;
    struct temp_counts counts;
    struct operand *aliases;
};

static unsigned reads_in(struct instruction *instruction, uint32_t temp)
{
    struct temp_list temps;
    unsigned count = 0;
    list_reads(instruction, &temps);
    for (size_t i = 0; i < temps.count; i++) {
        count += temps.items[i] == temp;
    }
    return count;
}

static bool disturbs_through(const struct folder *folder, const struct instruction *instruction,
                             struct operand operand)
{
    return disturbs(instruction, operand) || disturbs(instruction, folder->aliases[operand.base]) ||
           disturbs(instruction, folder->aliases[operand.index]);
}

/* The index of the last reader of code[at]'s result, if `source` stays as it is till then; or 0. */
static size_t last_reader(const struct folder *folder, struct block *block, size_t at,
                          struct operand source)
{
    const uint32_t temp = block->code.items[at].result.base;
    unsigned left = folder->counts.reads[temp];
    if (folder->counts.writes[temp] != 1 || folder->function->homes[temp].kind != HOME_NONE) {
        return 0;
    }
    for (size_t i = at + 1; i < block->code.count && i <= at + WINDOW && left > 0; i++) {
        left -= reads_in(&block->code.items[i], temp);
        if (left == 0) {
            return i;
        }
        if (disturbs_through(folder, &block->code.items[i], source)) {
            break;
        }
    }
    return 0;
}

/* An operand that needs Q cannot go where Q is taken. */
static bool accepts_indexed(const struct instruction *instruction, size_t input)
{
    switch (instruction->operation) {
    case OP_CALL:
        return input > 0 || instruction->call->arguments.count < REGISTER_ARGUMENTS;
    case OP_DIVIDE:
    case OP_REMAINDER:
    case OP_DIVIDE_SMALL:
    case OP_REMAINDER_SMALL:
        return input == 0;
    default:
        return true;
    }
}

static bool loads_variable(const struct instruction *instruction)
{
    return instruction->operation == OP_MOVE && is_temp(instruction->result) &&
           is_direct(instruction->left) && !instruction->left.is_volatile;
}

/* A pointer that a loop takes members through is left to compete for register I. */
static void find_variable_loads(struct folder *folder)
{
    const struct function *function = folder->function;
    unsigned *depths = SCRATCH_ARRAY(function->work, unsigned, function->temp_count + 1);
    for (struct walk walk = {.function = function}; walk_on(&walk);) {
        const struct instruction *instruction = walk.instruction;
        const uint32_t temp = instruction->result.base;
        const struct operand place =
            instruction->result.kind == OPERAND_MEMORY ? instruction->result : instruction->left;
        if (loads_variable(instruction) && folder->counts.writes[temp] == 1 &&
            function->homes[temp].kind == HOME_NONE) {
            folder->aliases[temp] = instruction->left;
            depths[temp] = walk.block->loop_depth;
        } else if (place.kind == OPERAND_MEMORY && place.number != 0 &&
                   walk.block->loop_depth > depths[place.base]) {
            folder->aliases[place.base] = no_operand();
        }
    }
}

static void drop_disturbed_aliases(struct folder *folder, const struct liveness *liveness,
                                   const struct instruction *instruction)
{
    for (uint32_t temp = 0; (temp = set_next(liveness->live, liveness->words, temp)) != NO_TEMP;) {
        if (disturbs(instruction, folder->aliases[temp])) {
            folder->aliases[temp] = no_operand();
        }
    }
}

/* A copy of a variable that does not change while the copy is wanted need not be made. */
static void fold_variables(struct folder *folder)
{
    struct function *function = folder->function;
    struct liveness liveness = analyse_liveness(function);
    find_variable_loads(folder);
    for (size_t i = 0; i < function->blocks.count; i++) {
        struct block *block = function->blocks.items[i];
        start_at_end(&liveness, block);
        for (size_t k = block->code.count; k-- > 0;) {
            if (has_effect(&block->code.items[k])) {
                drop_disturbed_aliases(folder, &liveness, &block->code.items[k]);
            }
            step_back(&liveness, &block->code.items[k]);
        }
    }
    for (struct walk walk = {.function = function}; walk_on(&walk);) {
        struct instruction *instruction = walk.instruction;
        for (size_t i = 0; i < input_count(instruction); i++) {
            struct operand *operand = operand_at(instruction, i);
            if (is_temp(*operand) && is_direct(folder->aliases[operand->base])) {
                *operand = folder->aliases[operand->base];
            }
        }
        if (is_temp(instruction->result) && is_direct(folder->aliases[instruction->result.base])) {
            *instruction =
                (struct instruction){.operation = OP_NOTHING, .result = instruction->result};
        }
    }
}

static void fold_load(struct folder *folder, struct block *block, size_t at)
{
    struct instruction *load = &block->code.items[at];
    const size_t last = last_reader(folder, block, at, load->left);
    if (last == 0) {
        return;
    }

    struct instruction *user = &block->code.items[last];
    for (size_t i = 0; i < input_count(user) && folder->counts.reads[load->result.base] == 1; i++) {
        if (same_operand(*operand_at(user, i), load->result) && accepts_indexed(user, i)) {
            *operand_at(user, i) = load->left;
            *load = (struct instruction){.operation = OP_NOTHING};
            return;
        }
    }
}

static bool stays_in_core(const struct symbol *table, uint16_t offset)
{
    const int32_t words = number_of_word(offset);
    return words >= -ADDRESS_SLACK && (words <= 0 || (uint32_t)words <= table->size);
}

/* table[i].member, used once, is the word at table + member, indexed. */
static void fold_table_address(struct folder *folder, struct block *block, size_t at)
{
    struct instruction *sum = &block->code.items[at];
    const size_t last = last_reader(folder, block, at, sum->right);
    if (last == 0 || folder->counts.reads[sum->result.base] != 1) {
        return;
    }
    struct instruction *user = &block->code.items[last];
    struct operand *place = user->result.kind == OPERAND_MEMORY ? &user->result : &user->left;
    const uint16_t number = word_add(place->number, sum->left.number);
    if (place->kind == OPERAND_MEMORY && place->base == sum->result.base &&
        place->index == NO_TEMP && stays_in_core(sum->left.symbol, number)) {
        *place = (struct operand){OPERAND_MEMORY, place->is_volatile, number,
                                  NO_TEMP,        sum->right.base,    sum->left.symbol};
        *sum = (struct instruction){.operation = OP_NOTHING};
    }
}

/* Whether the temporary that code[at] adds to holds what is at `place`. */
static bool adds_to_place(const struct block *block, size_t at, struct operand place)
{
    const struct operand addend = block->code.items[at].left;
    for (size_t i = at; i-- > 0 && i + WINDOW > at;) {
        const struct instruction *earlier = &block->code.items[i];
        if (disturbs(earlier, place)) {
            return false;
        }
        if (disturbs(earlier, addend)) {
            return earlier->operation == OP_MOVE && same_operand(earlier->left, place);
        }
    }
    return false;
}

static void fold_increment(const struct folder *folder, struct block *block, size_t at)
{
    struct instruction *sum = &block->code.items[at];
    struct instruction *store = sum + 1;
    const struct operand place = store->result;
    if (store->operation == OP_MOVE && place.kind == OPERAND_MEMORY && !place.is_volatile &&
        same_operand(store->left, sum->result) && folder->counts.reads[sum->result.base] == 1 &&
        !mentions(place, sum->result.base) && adds_to_place(block, at, place)) {
        *store = (struct instruction){.operation = OP_INCREMENT, .left = place};
        *sum = (struct instruction){.operation = OP_NOTHING};
    }
}

static void fold_sums(struct folder *folder)
{
    for (struct walk walk = {.function = folder->function}; walk_on(&walk);) {
        const struct instruction *sum = walk.instruction;
        if (sum->operation == OP_OFFSET && sum->left.symbol != NULL && is_temp(sum->right)) {
            fold_table_address(folder, walk.block, walk.next - 1);
        } else if ((sum->operation == OP_ADD || sum->operation == OP_OFFSET) &&
                   is_temp(sum->left) && is_number_equal(sum->right, 1)) {
            fold_increment(folder, walk.block, walk.next - 1);
        }
    }
}

struct operand *fold_operands(struct function *function)
{
    struct folder folder = {function, count_temps(function),
                            NEW_ARRAY(function->work, struct operand, function->temp_count + 1)};
    fold_sums(&folder);
    remove_dead_code(function);
    folder.counts = count_temps(function);
    fold_variables(&folder);
    for (struct walk walk = {.function = function}; walk_on(&walk);) {
        const struct instruction *load = walk.instruction;
        if (load->operation == OP_MOVE && is_temp(load->result) &&
            load->left.kind == OPERAND_MEMORY && !load->left.is_volatile) {
            fold_load(&folder, walk.block, walk.next - 1);
        }
    }
    return folder.aliases;
}
