/* Runs the host's cpp, which reports mistakes on standard error itself. */
#ifndef TOOLS_CC_PREPROCESS_H
#define TOOLS_CC_PREPROCESS_H

#include "tools/cc/options.h"

enum exit_status preprocess(const char *path, const struct word_list *flags, const char *headers,
                            struct buffer *output, struct error *error);

#endif
