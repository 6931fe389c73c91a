/* Nodes, and the values of constant expressions. */
#include "tools/cc/front/tree.h"

enum {
    TREE_DEPTH_LIMIT = 1000,
};

void note_child(struct workspace *work, struct node *node, const struct node *child)
{
    if (child == NULL) {
        return;
    }
    node->depth = child->depth >= node->depth ? child->depth + 1 : node->depth;
    node->has_call |= child->has_call;
    node->fault = node->fault != NULL ? node->fault : child->fault;
    if (node->depth > TREE_DEPTH_LIMIT) {
        fail_at(work, node->position, "the expression is more than %d operators deep",
                TREE_DEPTH_LIMIT);
    }
}

struct node *new_node(struct workspace *work, enum node_kind kind, const struct type *type,
                      struct position position, struct node *left, struct node *right)
{
    struct node *node = NEW(work, struct node);
    *node = (struct node){.kind = kind, .type = type, .position = position};
    node->left = left;
    node->right = right;
    node->has_call = kind == NODE_CALL;
    note_child(work, node, left);
    note_child(work, node, right);
    return node;
}

uint32_t bits_of_value(const struct type *type, int64_t value)
{
    if (size_of(type) == 2) {
        return (uint32_t)value;
    }
    const uint16_t word = (uint16_t)value;
    return type->kind == TYPE_INT && word >= WORD_SIGN ? word_subtract(word, 1) : word;
}

struct node *constant_node(struct workspace *work, const struct type *type, int64_t value,
                           struct position position)
{
    struct node *node = new_node(work, NODE_CONSTANT, type, position, NULL, NULL);
    node->is_constant = true;
    node->bits = bits_of_value(type, value);
    return node;
}

int64_t constant_value(const struct node *node)
{
    if (node->type->kind == TYPE_INT) {
        return number_of_word((uint16_t)node->bits);
    }
    const bool is_negative = node->type->kind == TYPE_LONG && node->bits > INT32_MAX;
    return (int64_t)node->bits - (is_negative ? INT64_C(1) << 32 : 0);
}

bool is_lvalue(const struct node *node)
{
    if (node->kind == NODE_MEMBER) {
        return is_lvalue(node->left);
    }
    return node->kind == NODE_OBJECT || node->kind == NODE_DEREFERENCE;
}

static uint32_t fold_bits(const struct node *node)
{
    const uint32_t left = node->left->bits;
    const uint32_t right = node->right->bits;
    const bool is_long = size_of(node->type) == 2;
    const uint32_t ones = is_long ? UINT32_MAX : WORD_ONES;
    switch (node->arithmetic) {
    case ARITHMETIC_AND:
        return left & right;
    case ARITHMETIC_OR:
        return left | right;
    case ARITHMETIC_XOR:
        return left ^ right;
    case ARITHMETIC_SHIFT_LEFT:
        return left << right & ones;
    default:
        return is_signed(node->type) && left > ones / 2 ? (~((~left & ones) >> right)) & ones
                                                        : left >> right;
    }
}

static int64_t fold_value(const struct node *node)
{
    const int64_t left = constant_value(node->left);
    const int64_t right = constant_value(node->right);
    switch (node->arithmetic) {
    case ARITHMETIC_ADD:
        return left + right;
    case ARITHMETIC_SUBTRACT:
        return left - right;
    case ARITHMETIC_MULTIPLY:
        return is_signed(node->type) ? left * right
                                     : (int64_t)((uint64_t)left * (uint64_t)right & UINT32_MAX);
    case ARITHMETIC_DIVIDE:
        return left / right;
    default:
        return left % right;
    }
}

void fold_arithmetic(struct workspace *work, struct node *node)
{
    if (!node->right->is_constant) {
        return;
    }
    const uint32_t width = size_of(node->type) * WORD_BITS;
    if (node->arithmetic >= ARITHMETIC_SHIFT_LEFT && node->right->bits >= width) {
        node->fault = work_format(work, "a %u-bit value cannot be shifted by %lld", (unsigned)width,
                                  (long long)constant_value(node->right));
        node->right = constant_node(work, node->right->type, 0, node->position);
    }
    const bool divides =
        node->arithmetic == ARITHMETIC_DIVIDE || node->arithmetic == ARITHMETIC_REMAINDER;
    node->is_constant = node->left->is_constant && !(divides && constant_value(node->right) == 0);
    if (!node->is_constant) {
        return;
    }
    if (node->arithmetic >= ARITHMETIC_AND) {
        node->bits = fold_bits(node);
        return;
    }
    const int64_t value = fold_value(node);
    node->bits = bits_of_value(node->type, value);
    if (is_signed(node->type) && constant_value(node) != value) {
        node->fault = work_format(work, "the result, %lld, does not fit in a signed %u-bit integer",
                                  (long long)value, (unsigned)width);
    }
}

static bool static_address(const struct node *node, struct operand *word)
{
    if (node->kind == NODE_OBJECT) {
        *word = address_of(node->symbol);
        return node->symbol->class == CLASS_STATIC;
    }
    if (node->kind == NODE_MEMBER && static_address(node->left, word)) {
        word->number = word_add(word->number, (uint16_t)node->offset);
        return true;
    }
    return node->kind == NODE_DEREFERENCE && static_word(node->left, word);
}

static bool static_sum(const struct node *node, int64_t scale, struct operand *word)
{
    if (node->arithmetic > ARITHMETIC_SUBTRACT || !node->right->is_constant ||
        !static_word(node->left, word)) {
        return false;
    }
    const int64_t words = constant_value(node->right) * scale;
    word->number =
        word_add(word->number, word_of_number(node->arithmetic == ARITHMETIC_ADD ? words : -words));
    return true;
}

bool static_word(const struct node *node, struct operand *word)
{
    if (size_of(node->type) != 1) {
        return false;
    }
    if (node->is_constant) {
        *word = constant((uint16_t)node->bits);
        return true;
    }
    switch (node->kind) {
    case NODE_ADDRESS:
        return static_address(node->left, word);
    case NODE_REINTERPRET:
        return static_word(node->left, word);
    case NODE_OFFSET:
        return static_sum(node, node->offset, word);
    case NODE_ARITHMETIC:
        return static_sum(node, 1, word);
    case NODE_CHOICE:
        return node->condition->is_constant &&
               static_word(node->condition->bits != 0 ? node->left : node->right, word);
    default:
        return false;
    }
}
