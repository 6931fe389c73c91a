/* cyber18 batch --dialect: jobs written for other vendors' sorts. */
#ifndef TOOLS_CYBER18_DIALECT_BATCH_H
#define TOOLS_CYBER18_DIALECT_BATCH_H

#include "tools/cyber18/subcommand.h"

#define DIALECT_BATCH_HELP                                                                         \
    "  --dialect NAME        each DECK is a job for another sort, to be translated for SMX:\n"     \
    "                        hp3000, nos, msd-sort or univac. Its files are in the current\n"      \
    "                        directory. It takes no --attach, --script or --reply\n"               \
    "  --file NAME=PATH      use PATH for a file or unit that the job names\n"                     \
    "  --record-bytes N      the job's inputs are binary records of N bytes\n"                     \
    "  --listing             show the machine's listing on standard error\n"                       \
    "  --show-deck           print the translation, and do not run it\n"

/* Whether the arguments of batch hold --dialect, or an option that needs it. */
bool asks_for_dialect(const struct arguments *arguments);

enum exit_status run_dialect_batch(struct arguments *arguments, struct error *error);

#endif
