/* cc1700, as1700 and ld1700 are one driver that takes different inputs. */
#ifndef TOOLS_CC_COMMAND_H
#define TOOLS_CC_COMMAND_H

#include "tools/cc/options.h"

/* Status 1 is a mistake in the source; 2 is a wrong call, or a file that cannot be used. */
enum exit_status run_tool(enum tool tool, int count, char **arguments);

#endif
