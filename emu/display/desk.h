/*
 * What the terminal and the window have in common: a session, the screen that it writes on, and a
 * keyboard that is either the guest's or, after Control-E, the monitor's.
 */
#ifndef EMU_DISPLAY_DESK_H
#define EMU_DISPLAY_DESK_H

#include "emu/display/pace.h"
#include "emu/display/prompt.h"
#include "emu/display/screen.h"
#include "emu/operator/session.h"

struct desk {
    struct session *session;
    struct screen screen;
    struct prompt prompt;
    struct pace pace;
    bool at_monitor;    /* nothing runs meanwhile */
    bool knows_monitor; /* the operator has been told how to use it */
    enum session_state state;
    int previous_key;
    uint64_t codes_shown, bells; /* so far */
    struct buffer *ansi;         /* if not NULL, gets what makes a host terminal show the same */
    char broken_line[SCREEN_COLUMNS + 1]; /* the guest's, when the host's words came between */
};

/* Takes over the session's console, and writes the opening lines. */
struct desk *desk_open(struct session *session, struct buffer *ansi, const char *how_to_leave);

/* Returns the state in which the session was left. */
enum session_state desk_close(struct desk *desk);

bool desk_has_ended(const struct desk *desk);

/* `key` is an enum key, or a byte. */
void desk_press(struct desk *desk, int key);

/* Runs a slice of no more than `most_cycles`. False if none was due. */
bool desk_run(struct desk *desk, uint64_t most_cycles);

/* Runs at once, whatever the speed. */
void desk_run_unpaced(struct desk *desk, uint64_t cycles);

void desk_enter_monitor(struct desk *desk);
void desk_go_on(struct desk *desk);
void desk_interrupt(struct desk *desk);
void desk_autoload(struct desk *desk);

/* Carries out a monitor command, and shows only its answer. */
void desk_command(struct desk *desk, const char *line);

/* Writes the current line again, below whatever another program has left on the terminal. */
void desk_show_line_again(struct desk *desk);

#endif
