/* Finds, in the user's file, the place of an error that was seen in preprocessed text. */
#ifndef TOOLS_CC_SOURCE_LINE_H
#define TOOLS_CC_SOURCE_LINE_H

#include "common/workspace.h"

/* Leaves the position as it is if the file cannot be read. */
void find_source_line(struct workspace *work, struct position *position);

#endif
