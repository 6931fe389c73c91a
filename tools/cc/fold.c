/* Constant folding and the identities of single instructions. */
#include "tools/cc/ir.h"

int exponent_of(struct operand operand)
{
    for (int bit = 0; bit < WORD_BITS && is_number(operand); bit++) {
        if (operand.number == 1U << bit) {
            return bit;
        }
    }
    return -1;
}

static uint16_t with_sign(int32_t magnitude, bool is_negative)
{
    return (uint16_t)(is_negative ? ~magnitude : magnitude);
}

static int32_t magnitude_of(uint16_t word)
{
    return word >= WORD_SIGN ? WORD_ONES - word : word;
}

static uint16_t evaluate(enum operation operation, uint16_t left, uint16_t right)
{
    const bool signs_differ = ((left ^ right) & WORD_SIGN) != 0;
    const unsigned count = right % WORD_BITS;
    switch (operation) {
    case OP_ADD:
    case OP_OFFSET:
        return word_add(left, right);
    case OP_SUBTRACT:
        return word_subtract(left, right);
    case OP_MULTIPLY:
        return with_sign(magnitude_of(left) * magnitude_of(right), signs_differ);
    case OP_DIVIDE:
        return with_sign(magnitude_of(left) / magnitude_of(right), signs_differ);
    case OP_REMAINDER:
        return with_sign(magnitude_of(left) % magnitude_of(right), left >= WORD_SIGN);
    case OP_ROTATE:
        return (uint16_t)((unsigned)left << count | (unsigned)left >> (WORD_BITS - count));
    case OP_SHIFT_SIGNED:
        return with_sign(magnitude_of(left) >> count, left >= WORD_SIGN);
    case OP_ADD_UNSIGNED:
        return (uint16_t)(left + right);
    case OP_SUBTRACT_UNSIGNED:
        return (uint16_t)(left - right);
    case OP_MULTIPLY_UNSIGNED:
        return (uint16_t)((uint32_t)left * right);
    case OP_DIVIDE_SMALL:
    case OP_DIVIDE_UNSIGNED:
        return left / right;
    case OP_REMAINDER_SMALL:
    case OP_REMAINDER_UNSIGNED:
        return left % right;
    case OP_SHIFT_LEFT:
        return (uint16_t)((unsigned)left << count);
    case OP_SHIFT_RIGHT:
        return (uint16_t)((unsigned)left >> count);
    case OP_AND:
        return left & right;
    case OP_OR:
        return left | right;
    case OP_XOR:
        return left ^ right;
    case OP_NORMALISE:
        return word_add(left, 0);
    case OP_TO_UNSIGNED:
        return (uint16_t)number_of_word(left);
    default:
        return left >= WORD_SIGN ? word_subtract(left, 1) : left;
    }
}

static bool divides_by_zero(const struct instruction *instruction)
{
    switch (instruction->operation) {
    case OP_DIVIDE:
    case OP_REMAINDER:
        return magnitude_of(instruction->right.number) == 0;
    case OP_DIVIDE_SMALL:
    case OP_REMAINDER_SMALL:
    case OP_DIVIDE_UNSIGNED:
    case OP_REMAINDER_UNSIGNED:
        return instruction->right.number == 0;
    default:
        return false;
    }
}

static bool become_move(struct instruction *instruction, struct operand source)
{
    *instruction = move_instruction(instruction->result, source);
    return true;
}

static bool become(struct instruction *instruction, enum operation operation, unsigned right)
{
    instruction->operation = operation;
    instruction->right = constant((uint16_t)right);
    return true;
}

static bool add_to_address(struct instruction *instruction)
{
    struct operand sum = instruction->left;
    sum.number = word_add(sum.number, instruction->right.number);
    return become_move(instruction, sum);
}

static bool simplify_product(struct instruction *instruction)
{
    const int exponent = exponent_of(instruction->right);
    const bool is_positive_power = exponent >= 0 && exponent < WORD_BITS - 1;
    const unsigned count = (unsigned)exponent;
    switch (instruction->operation) {
    case OP_MULTIPLY:
        return is_positive_power &&
               become(instruction, instruction->may_wrap ? OP_SHIFT_LEFT : OP_ROTATE, count);
    case OP_DIVIDE:
        return is_positive_power && become(instruction, OP_SHIFT_SIGNED, count);
    case OP_MULTIPLY_UNSIGNED:
        return exponent >= 0 && become(instruction, OP_SHIFT_LEFT, count);
    case OP_DIVIDE_UNSIGNED:
    case OP_DIVIDE_SMALL:
        return exponent >= 0 && become(instruction, OP_SHIFT_RIGHT, count);
    case OP_REMAINDER_UNSIGNED:
    case OP_REMAINDER_SMALL:
        return exponent >= 0 && become(instruction, OP_AND, (1U << count) - 1);
    default:
        return false;
    }
}

static bool simplify_with_number(struct instruction *instruction)
{
    const uint16_t number = instruction->right.number;
    switch (instruction->operation) {
    case OP_ADD:
    case OP_OFFSET:
        if (instruction->left.kind == OPERAND_CONSTANT) {
            return add_to_address(instruction);
        }
        return (number == 0 || number == WORD_ONES) && become_move(instruction, instruction->left);
    case OP_SUBTRACT:
        return become(instruction, OP_ADD, (uint16_t)~number);
    case OP_ADD_UNSIGNED:
        if (number > WORD_SIGN) {
            return become(instruction, OP_SUBTRACT_UNSIGNED, (uint16_t)-number);
        }
        return number == 0 && become_move(instruction, instruction->left);
    case OP_ROTATE:
    case OP_SHIFT_SIGNED:
    case OP_SHIFT_LEFT:
    case OP_SHIFT_RIGHT:
        if (number >= WORD_BITS) {
            return become(instruction, instruction->operation, number % WORD_BITS);
        }
        return number == 0 && become_move(instruction, instruction->left);
    case OP_OR:
        if (number == WORD_ONES) {
            return become_move(instruction, instruction->right);
        }
        return number == 0 && become_move(instruction, instruction->left);
    case OP_SUBTRACT_UNSIGNED:
    case OP_XOR:
        return number == 0 && become_move(instruction, instruction->left);
    case OP_AND:
        if (number == WORD_ONES) {
            return become_move(instruction, instruction->left);
        }
        return number == 0 && become_move(instruction, instruction->right);
    case OP_MULTIPLY:
    case OP_MULTIPLY_UNSIGNED:
        return number == 0 ? become_move(instruction, instruction->right)
                           : simplify_product(instruction);
    default:
        return simplify_product(instruction);
    }
}

static bool simplify_load(struct instruction *instruction)
{
    const struct operand source = instruction->left;
    const struct symbol *symbol = source.symbol;
    if (!is_direct(source) || source.is_volatile || symbol == NULL || !symbol->is_constant ||
        !symbol->is_defined || source.number >= symbol->size) {
        return false;
    }
    return become_move(instruction,
                       symbol->initial != NULL ? symbol->initial[source.number] : constant(0));
}

bool simplify_instruction(struct instruction *instruction)
{
    const enum operation operation = instruction->operation;
    const struct operand left = instruction->left;
    const struct operand right = instruction->right;
    if (is_commutative(operation) && is_number(left) && !is_number(right)) {
        instruction->left = right;
        instruction->right = left;
        return true;
    }
    if (operation == OP_MOVE) {
        return simplify_load(instruction);
    }
    if (operation < OP_ADD || operation > OP_TO_SIGNED ||
        (is_number(right) && divides_by_zero(instruction))) {
        return false;
    }
    if (is_number(left) && (is_number(right) || right.kind == OPERAND_NONE)) {
        return become_move(instruction, constant(evaluate(operation, left.number, right.number)));
    }
    if (operation == OP_SUBTRACT && left.kind == OPERAND_CONSTANT &&
        right.kind == OPERAND_CONSTANT && left.symbol == right.symbol) {
        return become_move(instruction, constant(word_subtract(left.number, right.number)));
    }
    return is_number(right) && simplify_with_number(instruction);
}
