/*
 * The operator's two seats: the host's terminal, and a window. Each takes a session that has been
 * autoloaded, runs it at the session's speed until the operator leaves, and then returns, so that
 * the caller closes the media in the one way. A signal that asks the process to end also returns.
 */
#ifndef EMU_DISPLAY_SEAT_H
#define EMU_DISPLAY_SEAT_H

#include "common/error.h"

struct session;

/* Standard input must be a terminal. *ending_signal is the signal that ended the run, or 0. */
bool sit_at_terminal(struct session *session, int *ending_signal, struct error *error);

/* Loads SDL2 and finds the display. Call it before any file is attached or made. */
bool window_prepare(struct error *error);

bool sit_at_window(struct session *session, int *ending_signal, struct error *error);

#endif
