/* Adds the functions and variables of one preprocessed C file to a module. */
#ifndef TOOLS_CC_FRONT_PARSE_H
#define TOOLS_CC_FRONT_PARSE_H

#include "tools/cc/ir.h"

/* Ends the name of a library's function or variable, where the program has given it another use. */
#define LIBRARY_SUFFIX ".library"

struct source_text {
    const char *name;
    const char *text;
    size_t length;
    bool is_library; /* its definitions give way to all others, so it is parsed after them */
};

void parse_unit(struct module *module, const struct source_text *source);

#endif
