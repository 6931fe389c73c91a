/* Numbers, characters and strings. */
#include "tools/cc/front/parser.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    BYTE_BITS = 8,
    LARGEST_BYTE = 0xFF,
};

static enum type_kind kind_of_number(uint64_t value, bool is_decimal, const char *suffix)
{
    const bool says_unsigned = strpbrk(suffix, "uU") != NULL;
    const bool says_long = strpbrk(suffix, "lL") != NULL;
    if (!says_long && !says_unsigned && value <= WORD_LARGEST) {
        return TYPE_INT;
    }
    if (!says_long && (says_unsigned || !is_decimal) && value <= WORD_ONES) {
        return TYPE_UNSIGNED;
    }
    return !says_unsigned && value <= INT32_MAX ? TYPE_LONG : TYPE_UNSIGNED_LONG;
}

static bool is_integer_suffix(const char *suffix)
{
    return *suffix == '\0' || strcasecmp(suffix, "u") == 0 || strcasecmp(suffix, "l") == 0 ||
           strcasecmp(suffix, "ul") == 0 || strcasecmp(suffix, "lu") == 0;
}

struct node *parse_number(struct parser *parser)
{
    const char *text = parser->token->text;
    const bool is_binary = strncasecmp(text, "0b", 2) == 0;
    char *suffix = NULL;
    const uint64_t value = is_binary ? strtoull(text + 2, &suffix, 2) : strtoull(text, &suffix, 0);
    if (strchr(text, '.') != NULL || *suffix == 'e' || *suffix == 'E') {
        FAIL_AT_TOKEN(parser, "floating point is not supported: the 1700 has none");
    }
    if (!is_integer_suffix(suffix)) {
        FAIL_AT_TOKEN(parser, "'%.40s' is not an integer of 16 or 32 bits", text);
    }
    if (value > UINT32_MAX) {
        FAIL_AT_TOKEN(parser, "the number does not fit in 32 bits");
    }
    const struct type *type = basic_type(kind_of_number(value, *text != '0', suffix));
    struct node *number =
        constant_node(parser->work, type, (int64_t)value, parser->token++->position);
    number->has_no_suffix = *suffix == '\0';
    return number;
}

/* Two characters are packed as in text: 'AB' is 0x4142. */
struct node *parse_character(struct parser *parser)
{
    const uint16_t *characters = parser->token->characters.items;
    const size_t count = parser->token->characters.count;
    if (count != 1 && (count != 2 || characters[0] > INT8_MAX || characters[1] > LARGEST_BYTE)) {
        FAIL_AT_TOKEN(parser, "a character constant holds one character, or two ASCII ones");
    }
    const int value = count == 1 ? characters[0] : characters[0] << BYTE_BITS | characters[1];
    return constant_node(parser->work, basic_type(TYPE_INT), value, parser->token++->position);
}

bool at_text_literal(const struct parser *parser)
{
    return parser->token->kind == TOKEN_STRING || looking_at(parser, "__packed");
}

static void pack(struct parser *parser, struct text_literal *text)
{
    uint16_t *words = text->words.items;
    const size_t count = text->words.count;
    for (size_t i = 0; i < count; i++) {
        const uint16_t character = words[i];
        if (character > LARGEST_BYTE) {
            fail_at(parser->work, parser->token[-1].position, "a packed character has 8 bits");
        }
        words[i / 2] = (uint16_t)(i % 2 == 0 ? character << BYTE_BITS : words[i / 2] | character);
    }
    text->words.count = (count + 1) / 2;
    text->element = qualified(parser->work, basic_type(TYPE_UNSIGNED), true, false);
}

/* text: [__packed] string {string} */
struct text_literal parse_text_literal(struct parser *parser)
{
    struct text_literal text = {.element = short_type(TYPE_INT, WRITTEN_CHAR)};
    const bool is_packed = accept(parser, "__packed");
    if (parser->token->kind != TOKEN_STRING) {
        fail_expecting(parser, "a string");
    }
    for (; parser->token->kind == TOKEN_STRING; parser->token++) {
        for (size_t i = 0; i < parser->token->characters.count; i++) {
            APPEND(parser->work, text.words, parser->token->characters.items[i]);
        }
    }
    APPEND(parser->work, text.words, 0);
    if (is_packed) {
        pack(parser, &text);
    }
    return text;
}

static const char *key_of(struct workspace *work, const struct text_literal *text)
{
    enum {
        DIGITS = 4
    };
    char *key = NEW_ARRAY(work, char, DIGITS * text->words.count + 1);
    for (size_t i = 0; i < DIGITS * text->words.count; i++) {
        key[i] = (char)('A' + (text->words.items[i / DIGITS] >> i % DIGITS * 4 & 0xF));
    }
    return key;
}

/* Equal texts share their words. */
struct node *text_node(struct parser *parser, const struct text_literal *text, struct position at)
{
    struct workspace *work = parser->work;
    const struct type *type = checked_array(parser, text->element, (int64_t)text->words.count);
    struct node *node = new_node(work, NODE_OBJECT, type, at, NULL, NULL);
    const char *key = key_of(work, text);
    node->symbol = name_find(&parser->module->literals, key);
    if (node->symbol != NULL) {
        return node;
    }
    struct symbol *symbol = internal_symbol(parser->module, ".text", CLASS_STATIC);
    symbol->is_defined = symbol->is_constant = true;
    symbol->size = size_of(type);
    symbol->initial = NEW_ARRAY(work, struct operand, symbol->size);
    for (uint32_t i = 0; i < symbol->size; i++) {
        symbol->initial[i] = constant(text->words.items[i]);
    }
    name_set(work, &parser->module->literals, key, symbol);
    node->symbol = symbol;
    return node;
}
