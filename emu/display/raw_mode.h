/*
 * Keys from the terminal on standard input, one at a time and unechoed. Its own settings come back
 * at exit, on a crash, and for as long as the process is suspended.
 */
#ifndef EMU_DISPLAY_RAW_MODE_H
#define EMU_DISPLAY_RAW_MODE_H

#include "common/error.h"

bool raw_mode_enter(struct error *error);
void raw_mode_leave(void);

/* True once after each resumption, when the shell will have written over the screen. */
bool raw_mode_was_resumed(void);

#endif
