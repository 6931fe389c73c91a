/* Which functions a pointer of some type may lead to, given the casts in the module. */
#include "tools/cc/middle/passes.h"

#include "tools/ld/signatures.h"

#include <string.h>

/* Follows casts forward from a function, or backward from a call if `function` is NULL. */
static const char *follow_casts(const struct module *module, const struct symbol *function,
                                const char *signature)
{
    const char *list = work_format(module->work, "%s ", signature);
    for (bool grew = true; grew;) {
        grew = false;
        for (size_t i = 0; i < module->casts.count; i++) {
            const struct cast *cast = &module->casts.items[i];
            const char *known = function != NULL ? cast->from : cast->to;
            const char *other = function != NULL ? cast->to : cast->from;
            const bool is_of_one = cast->only != NULL && cast->only->function != NULL;
            const bool applies =
                is_of_one ? cast->only == function : signatures_hold(list, known, strlen(known));
            if (applies && !signatures_hold(list, other, strlen(other))) {
                list = work_format(module->work, "%s%s ", list, other);
                grew = true;
            }
        }
    }
    return list;
}

const char *types_called_as(const struct module *module, const struct function *function)
{
    return follow_casts(module, function->symbol, function->signature);
}

const char *types_cast_to(const struct module *module, const char *signature)
{
    return follow_casts(module, NULL, signature);
}
