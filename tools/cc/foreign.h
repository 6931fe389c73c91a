/* What the compiler has to know about the code around the C: objects, and a resident program. */
#ifndef TOOLS_CC_FOREIGN_H
#define TOOLS_CC_FOREIGN_H

#include "tools/cc/ir.h"
#include "tools/ld/linker.h"

/* Before the C that gives way to them is parsed. */
void declare_object_entries(struct module *module, const struct object *object);
void declare_resident(struct module *module, const struct program *resident);

/* After all the C is parsed: marks what they use as public, and works out what their calls destroy.
 */
void relate_objects(struct module *module, const struct link_input *link);

#endif
