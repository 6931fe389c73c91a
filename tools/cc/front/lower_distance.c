/*
 * A pointer less a pointer. The adder gives the words between them modulo 65,535, which leaves the
 * sign open where an array is longer than 32,767 words.
 */
#include "tools/cc/front/lower.h"

static bool is_short_array(const struct node *pointer)
{
    if (pointer->kind != NODE_ADDRESS || pointer->left->kind == NODE_DEREFERENCE) {
        return false;
    }
    const struct type *type = pointer->left->type;
    return is_complete(type) && size_of(type) <= WORD_LARGEST;
}

static struct operand distance_by_order(struct builder *builder, struct operand left,
                                        struct operand right, struct operand size)
{
    struct function *function = builder->function;
    const struct operand result = new_temp(function);
    struct block *arms[] = {new_block(function), new_block(function)};
    struct block *end = new_block(function);
    branch(builder, OP_IF_BELOW, left, right, arms[0], arms[1]);
    for (size_t i = 0; i < 2; i++) {
        const bool is_backward = i == 0;
        start_block(builder, arms[i]);
        const struct operand words =
            emit(function, OP_SUBTRACT, is_backward ? right : left, is_backward ? left : right);
        const struct operand count = emit(function, OP_DIVIDE_UNSIGNED, words, size);
        emit_instruction(
            function,
            move_instruction(result, is_backward ? emit(function, OP_SUBTRACT, constant(0), count)
                                                 : count));
        jump_to(builder, end);
    }
    start_block(builder, end);
    return result;
}

static struct operand distance_as_int(struct builder *builder, const struct node *node,
                                      struct operand left, struct operand right)
{
    struct function *function = builder->function;
    uint16_t size = (uint16_t)node->offset;
    const bool is_short = size == 1 || is_short_array(node->left) || is_short_array(node->right);
    if (!is_short && size % 2 != 0) {
        return distance_by_order(builder, left, right, constant(size));
    }
    struct operand words = emit(function, OP_SUBTRACT, left, right);
    if (!is_short) {
        /* Modulo 65,535 a rotation halves exactly, and half of any distance fits an int. */
        const uint16_t power = size & (uint16_t)-size;
        words = emit(function, OP_ROTATE, words,
                     constant((uint16_t)(WORD_BITS - exponent_of(constant(power)))));
        size /= power;
    }
    return emit(function, OP_DIVIDE, words, constant(size));
}

/* The node has the type to which the distance is converted, since it may not fit an int. */
struct words lower_distance(struct builder *builder, const struct node *node)
{
    struct function *function = builder->function;
    struct words left;
    struct words right;
    lower_operands(builder, node, &left, &right);
    if (size_of(node->type) == 2) {
        left.high = right.high = constant(0);
        const struct words size = {constant((uint16_t)node->offset), constant(0)};
        const struct words words = long_arithmetic(builder, ARITHMETIC_SUBTRACT, true, left, right);
        return node->offset == 1 ? words
                                 : long_arithmetic(builder, ARITHMETIC_DIVIDE, true, words, size);
    }
    if (!is_signed(node->type) && node->offset == 1) {
        return (struct words){.low = emit(function, OP_SUBTRACT_UNSIGNED, left.low, right.low)};
    }
    const struct operand count = distance_as_int(builder, node, left.low, right.low);
    return (struct words){
        .low = is_signed(node->type) ? count : emit(function, OP_TO_UNSIGNED, count, no_operand())};
}
