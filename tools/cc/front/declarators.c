/* Declarators: the pointers, arrays and parameter lists around a name. */
#include "tools/cc/front/parser.h"

static const struct type *checked_depth(struct parser *parser, const struct type *type)
{
    if (type->depth > NESTING_LIMIT) {
        FAIL_AT_TOKEN(parser, "the type is nested more than %d levels deep", NESTING_LIMIT);
    }
    return type;
}

const struct type *checked_array(struct parser *parser, const struct type *element, int64_t length)
{
    const struct position position = parser->token[-1].position;
    if (!is_complete(element)) {
        fail_at(parser->work, position, "an array cannot hold '%s', which has no size",
                type_text(parser->work, element));
    }
    if (length * size_of(element) > OBJECT_LIMIT) {
        fail_at(parser->work, position, "the array is larger than the 65,535 words of core");
    }
    return checked_depth(parser, array_of(parser->work, element, (uint32_t)length));
}

static const struct type *parse_qualifiers(struct parser *parser, const struct type *type)
{
    for (;;) {
        if (accept(parser, "const")) {
            type = qualified(parser->work, type, true, false);
        } else if (accept(parser, "volatile")) {
            type = qualified(parser->work, type, false, true);
        } else if (!accept(parser, "restrict")) {
            return type;
        }
    }
}

static struct member parse_parameter(struct parser *parser)
{
    struct specifiers specifiers = parse_specifiers(parser);
    const struct declarator declarator = parse_declarator(parser, specifiers.type);
    parse_attributes(parser, &specifiers);
    const struct type *type = declarator.type;
    if (type->kind == TYPE_VOID) {
        fail_at(parser->work, declarator.position, "a parameter cannot be void");
    }
    if (type->kind == TYPE_ARRAY || type->kind == TYPE_FUNCTION) {
        type = pointer_to(parser->work, type->kind == TYPE_ARRAY ? type->target : type);
    }
    return (struct member){.name = declarator.name, .type = type, .position = declarator.position};
}

/* parameters: ')' | void ')' | parameter {',' parameter} [',' '...'] ')' */
static struct type *parse_parameters(struct parser *parser)
{
    struct type *type = NEW(parser->work, struct type);
    type->kind = TYPE_FUNCTION;
    type->has_prototype = !looking_at(parser, ")");
    if (looking_at(parser, "void") && token_is(parser->token + 1, ")")) {
        parser->token++;
    } else if (type->has_prototype) {
        do {
            const struct member parameter = parse_parameter(parser);
            APPEND(parser->work, type->parameters, parameter);
            type->depth = parameter.type->depth > type->depth ? parameter.type->depth : type->depth;
        } while (accept(parser, ",") && !(type->is_variadic = accept(parser, "...")));
    }
    expect(parser, ")");
    return type;
}

/* Returns 0 where none is given. */
static int64_t parse_length(struct parser *parser)
{
    accept(parser, "static");
    parse_qualifiers(parser, basic_type(TYPE_INT));
    if (accept(parser, "]")) {
        return 0;
    }
    const struct position position = parser->token->position;
    const struct node *length = parse_assignment(parser);
    if (!length->is_constant || !is_integer(length->type)) {
        fail_at(parser->work, position,
                "variable-length arrays are not supported: the length must be a constant");
    }
    if (constant_value(length) <= 0) {
        fail_at(parser->work, position, "an array's length must be above zero");
    }
    expect(parser, "]");
    return constant_value(length);
}

static const struct type *parse_suffix(struct parser *parser, const struct type *base)
{
    const struct type *type = base;
    nest(parser);
    if (accept(parser, "[")) {
        const int64_t length = parse_length(parser);
        type = checked_array(parser, parse_suffix(parser, base), length);
    } else if (accept(parser, "(")) {
        if (base->kind == TYPE_ARRAY || base->kind == TYPE_FUNCTION) {
            FAIL_AT_TOKEN(parser, "a function cannot return an array or a function");
        }
        struct type *function = parse_parameters(parser);
        function->target = base;
        function->depth = (base->depth > function->depth ? base->depth : function->depth) + 1;
        type = checked_depth(parser, function);
    }
    unnest(parser);
    return type;
}

static bool at_nested_declarator(const struct parser *parser)
{
    return looking_at(parser, "(") && !token_is(parser->token + 1, ")") &&
           !starts_type(parser, parser->token + 1);
}

/* What follows the brackets applies first, so it is read first. */
static struct declarator parse_nested(struct parser *parser, const struct type *base)
{
    const struct token *inside = parser->token + 1;
    skip_brackets(parser);
    base = parse_suffix(parser, base);
    const struct token *end = parser->token;
    parser->token = inside;
    nest(parser);
    const struct declarator declarator = parse_declarator(parser, base);
    unnest(parser);
    expect(parser, ")");
    parser->token = end;
    return declarator;
}

/* declarator: {'*' qualifiers} ('(' declarator ')' | [name]) suffixes */
struct declarator parse_declarator(struct parser *parser, const struct type *base)
{
    while (accept(parser, "*")) {
        base = parse_qualifiers(parser, checked_depth(parser, pointer_to(parser->work, base)));
    }
    if (at_nested_declarator(parser)) {
        return parse_nested(parser, base);
    }
    struct declarator declarator = {.position = parser->token->position};
    if (parser->token->kind == TOKEN_NAME) {
        declarator.name = expect_name(parser);
    }
    declarator.type = parse_suffix(parser, base);
    return declarator;
}

const struct type *parse_type_name(struct parser *parser)
{
    const struct declarator declarator = parse_declarator(parser, parse_specifiers(parser).type);
    if (declarator.name != NULL) {
        fail_at(parser->work, declarator.position, "expected a type without a name");
    }
    return declarator.type;
}
