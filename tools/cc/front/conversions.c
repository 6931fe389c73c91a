/*
 * C's conversions. An int is in ones' complement and never holds minus zero, so the bits that
 * ~ & | ^ or << give it are normalised, unless they go on to another such operator or to an
 * unsigned or long type. There they stay as they are, and `word & ~FLAG` means what it does
 * everywhere.
 */
#include "tools/cc/front/tree.h"

struct node *decayed(struct workspace *work, struct node *node)
{
    const struct type *type = node->type;
    if (type->kind == TYPE_ARRAY || type->kind == TYPE_FUNCTION) {
        const struct type *target = type->kind == TYPE_ARRAY ? type->target : type;
        return new_node(work, NODE_ADDRESS, pointer_to(work, target), node->position, node, NULL);
    }
    if (type->kind == TYPE_RECORD && !is_complete(type)) {
        fail_at(work, node->position, "'%s' is an incomplete type", type_text(work, type));
    }
    return node;
}

const struct type *common_type(const struct type *first, const struct type *second)
{
    const enum type_kind kind = first->kind > second->kind ? first->kind : second->kind;
    return basic_type(kind == TYPE_BOOL ? TYPE_INT : kind);
}

bool is_null_pointer(const struct node *node)
{
    const struct type *type = node->type;
    return node->is_constant && node->bits == 0 &&
           (is_integer(type) || type->target->kind == TYPE_VOID);
}

struct node *reinterpreted(struct workspace *work, struct node *node, const struct type *type)
{
    struct node *result = new_node(work, NODE_REINTERPRET, type, node->position, node, NULL);
    const bool extends_sign = size_of(type) > size_of(node->type) && node->bits >= WORD_SIGN;
    result->is_constant = node->is_constant && type->kind != TYPE_VOID;
    result->bits = node->bits | (extends_sign ? 0xFFFF0000U : 0);
    return result;
}

struct node *normalised(struct workspace *work, struct node *node)
{
    struct node *result = new_node(work, NODE_NORMALISE, node->type, node->position, node, NULL);
    result->is_constant = node->is_constant;
    result->bits = node->bits == WORD_ONES ? 0 : node->bits;
    return result;
}

static bool is_from_bit_operator(const struct node *node)
{
    return node->kind == NODE_NORMALISE && node->left->kind == NODE_ARITHMETIC;
}

struct node *bits_of(struct workspace *work, struct node *node)
{
    return is_from_bit_operator(node) ? reinterpreted(work, node->left, node->type) : node;
}

struct node *as_condition(struct workspace *work, struct node *node)
{
    node = decayed(work, node);
    if (!is_scalar(node->type)) {
        fail_at(work, node->position, "a condition must be a number or a pointer, not '%s'",
                type_text(work, node->type));
    }
    return node;
}

struct node *retyped(struct workspace *work, const struct node *node, const struct type *type)
{
    struct node *copy = NEW(work, struct node);
    *copy = *node;
    copy->type = type;
    copy->has_no_suffix = false;
    return copy;
}

static struct node *converted_by_value(struct workspace *work, struct node *node,
                                       const struct type *type)
{
    struct node *result = new_node(work, NODE_CONVERT, type, node->position, node, NULL);
    result->is_constant = node->is_constant;
    result->bits = bits_of_value(type, constant_value(node));
    return result;
}

static struct node *converted_from_int(struct workspace *work, struct node *node,
                                       const struct type *type)
{
    if (is_from_bit_operator(node)) {
        return reinterpreted(work, node->left, type);
    }
    if (node->kind == NODE_DISTANCE) {
        return retyped(work, node, type);
    }
    if (node->kind == NODE_CHOICE) {
        return build_choice(work, node->condition, converted(work, node->left, type),
                            converted(work, node->right, type), node->position);
    }
    return converted_by_value(work, node, type);
}

struct node *converted(struct workspace *work, struct node *node, const struct type *type)
{
    node = decayed(work, node);
    const enum type_kind from = node->type->kind;
    if (type->kind == TYPE_VOID) {
        return reinterpreted(work, node, type);
    }
    if (type->kind == TYPE_RECORD && are_compatible(type, node->type)) {
        return node;
    }
    if (!is_scalar(type) || !is_scalar(node->type)) {
        fail_at(work, node->position, "'%s' cannot be converted to '%s'",
                type_text(work, node->type), type_text(work, type));
    }
    if (from == type->kind && from != TYPE_POINTER) {
        return node;
    }
    if (type->kind == TYPE_BOOL) {
        return retyped(work, build_not(work, build_not(work, node, node->position), node->position),
                       type);
    }
    if (from == TYPE_INT && type->kind != TYPE_POINTER) {
        return converted_from_int(work, node, type);
    }
    const bool changes_form = from == TYPE_UNSIGNED && type->kind == TYPE_INT;
    if (size_of(type) == size_of(node->type) && !changes_form) {
        return reinterpreted(work, node, type);
    }
    return converted_by_value(work, node, type);
}

static bool points_to_text(const struct type *pointer)
{
    const enum written_as written_as = pointer->target->written_as;
    return written_as == WRITTEN_CHAR || written_as == WRITTEN_SIGNED_CHAR;
}

static bool pointers_agree(const struct type *first, const struct type *second)
{
    return first->target->kind == TYPE_VOID || second->target->kind == TYPE_VOID ||
           (points_to_text(first) && points_to_text(second)) || are_compatible(first, second);
}

struct node *converted_to_store(struct workspace *work, struct node *node, const struct type *type)
{
    node = decayed(work, node);
    const bool from_pointer = node->type->kind == TYPE_POINTER;
    const bool is_allowed =
        type->kind == TYPE_POINTER
            ? is_null_pointer(node) || (from_pointer && pointers_agree(type, node->type))
            : !from_pointer || type->kind == TYPE_BOOL;
    if (!is_allowed) {
        fail_at(work, node->position, "'%s' is given where '%s' is expected",
                type_text(work, node->type), type_text(work, type));
    }
    if (type->kind == TYPE_INT && node->type->kind != TYPE_INT && node->has_no_suffix &&
        (uint16_t)node->bits == WORD_SIGN) {
        fail_at(work, node->position,
                "%lld does not fit in an int, which runs from -32767 to 32767",
                (long long)constant_value(node));
    }
    return converted(work, node, type);
}
