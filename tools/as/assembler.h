/* Assembly source in CDC's notation to an object. docs/programming.md describes the notation. */
#ifndef TOOLS_AS_ASSEMBLER_H
#define TOOLS_AS_ASSEMBLER_H

#include "tools/as/object.h"

struct object *assemble(struct workspace *work, const char *name, const char *text, size_t length);

#endif
