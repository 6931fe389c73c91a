#include "common/error.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

bool error_set(struct error *error, const char *format, ...)
{
    /* Formatted aside, so that an error may quote its own earlier text. */
    struct error fresh;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fresh.text, sizeof fresh.text, format, arguments);
    va_end(arguments);
    *error = fresh;
    return false;
}

bool error_from_errno(struct error *error, const char *path, const char *action)
{
    return error_set(error, "%s: cannot %s: %s", path, action, strerror(errno));
}
