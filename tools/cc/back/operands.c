/* Folds loads and address sums into the instructions that use them, as the machine can. */
#include "tools/cc/back/back.h"
#include "tools/cc/middle/liveness.h"
#include "tools/cc/middle/passes.h"

enum {
    WINDOW = 32, /* instructions */
    LOWEST_FOLDED_OFFSET = -64,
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
        return input > 0;
    case OP_DIVIDE:
    case OP_REMAINDER:
    case OP_DIVIDE_SMALL:
    case OP_REMAINDER_SMALL:
        return input == 0;
    default:
        return true;
    }
}

static void fold_variable(struct folder *folder, struct block *block, size_t at, size_t last)
{
    struct instruction *load = &block->code.items[at];
    for (size_t i = at + 1; i <= last; i++) {
        for (size_t k = 0; k < input_count(&block->code.items[i]); k++) {
            struct operand *operand = operand_at(&block->code.items[i], k);
            *operand = same_operand(*operand, load->result) ? load->left : *operand;
        }
    }
    folder->aliases[load->result.base] = load->left;
    *load = (struct instruction){.operation = OP_NOTHING, .result = load->result};
}

static void fold_load(struct folder *folder, struct block *block, size_t at)
{
    struct instruction *load = &block->code.items[at];
    const size_t last = last_reader(folder, block, at, load->left);
    if (last == 0) {
        return;
    }
    if (is_direct(load->left)) {
        fold_variable(folder, block, at, last);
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
        place->index == NO_TEMP && number_of_word(number) >= LOWEST_FOLDED_OFFSET) {
        *place = (struct operand){OPERAND_MEMORY, place->is_volatile, number,
                                  NO_TEMP,        sum->right.base,    sum->left.symbol};
        *sum = (struct instruction){.operation = OP_NOTHING};
    }
}

static void fold_increment(const struct folder *folder, struct block *block, size_t at)
{
    struct instruction *sum = &block->code.items[at];
    struct instruction *store = sum + 1;
    if (store->operation == OP_MOVE && same_operand(store->left, sum->result) &&
        same_operand(store->result, sum->left) && folder->counts.reads[sum->result.base] == 1) {
        *store = (struct instruction){.operation = OP_INCREMENT, .left = sum->left};
        *sum = (struct instruction){.operation = OP_NOTHING};
    }
}

struct operand *fold_operands(struct function *function)
{
    struct folder folder = {function, count_temps(function),
                            NEW_ARRAY(function->work, struct operand, function->temp_count + 1)};
    for (struct walk walk = {.function = function}; walk_on(&walk);) {
        const struct instruction *instruction = walk.instruction;
        if (instruction->operation == OP_OFFSET && instruction->left.symbol != NULL &&
            is_temp(instruction->right)) {
            fold_table_address(&folder, walk.block, walk.next - 1);
        }
    }
    for (struct walk walk = {.function = function}; walk_on(&walk);) {
        const struct instruction *instruction = walk.instruction;
        const bool reads_memory =
            instruction->left.kind == OPERAND_MEMORY && !instruction->left.is_volatile;
        const bool adds = instruction->operation == OP_ADD || instruction->operation == OP_OFFSET;
        if (reads_memory && instruction->operation == OP_MOVE && is_temp(instruction->result)) {
            fold_load(&folder, walk.block, walk.next - 1);
        } else if (reads_memory && adds && is_number_equal(instruction->right, 1)) {
            fold_increment(&folder, walk.block, walk.next - 1);
        }
    }
    return folder.aliases;
}
