/* Runs the host's cpp, which reports mistakes on standard error itself. */
#ifndef TOOLS_CC_PREPROCESS_H
#define TOOLS_CC_PREPROCESS_H

#include "tools/cc/options.h"

/* `text` is read in place of the file, unless it is NULL. */
enum exit_status preprocess(const char *path, const struct buffer *text,
                            const struct word_list *flags, const char *headers,
                            struct buffer *output, struct error *error);

#endif
