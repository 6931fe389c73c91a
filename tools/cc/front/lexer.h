/* Preprocessed C to tokens, each with the file and line that cpp's markers give it. */
#ifndef TOOLS_CC_FRONT_LEXER_H
#define TOOLS_CC_FRONT_LEXER_H

#include "common/workspace.h"

#include <stdint.h>

enum token_kind {
    TOKEN_END,
    TOKEN_NAME,
    TOKEN_KEYWORD,
    TOKEN_PUNCTUATOR,
    TOKEN_NUMBER,
    TOKEN_CHARACTER,
    TOKEN_STRING,
};

struct token {
    enum token_kind kind;
    const char *text; /* as written */
    struct position position;
    LIST(uint16_t) characters; /* of a string or a character constant */
};

/* The last token is TOKEN_END. */
const struct token *tokenise(struct workspace *work, const char *name, const char *text,
                             size_t length);

#endif
