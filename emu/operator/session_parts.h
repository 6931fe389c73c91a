/* The inside of a session, for the files of this folder. */
#ifndef EMU_OPERATOR_SESSION_PARTS_H
#define EMU_OPERATOR_SESSION_PARTS_H

#include "emu/devices/devices.h"
#include "emu/operator/script.h"
#include "emu/operator/session.h"

struct mount {
    char *path; /* NULL if no file is attached */
    bool read_only;
    bool lent;
};

struct session {
    struct session_options options;
    struct machine *machine;
    struct devices devices;
    struct mount mounts[DRIVE_COUNT];
    struct script script;
    struct debugger *debugger;

    struct text_sink console;
    struct text_sink echo;
    struct text_sink printer;
    struct text_sink notices;
    struct text_sink replies;

    enum session_state ending; /* SESSION_RUNNING until the session is over */
    struct error reason;
    bool guest_waits;    /* for a line */
    uint64_t wait_began; /* the console's quiet_since, when that was found */

    bool booting; /* from autoload until the guest asks for protect or a line */
    uint64_t autoload_cycle;
    size_t protect_matched; /* how much of its request the console has just shown */
    bool protect_wanted;
    uint64_t shown_digest;  /* of the console's text since a line was last typed */
    uint64_t lines_dropped; /* by the printer */
    bool deck_is_fresh;     /* loaded for a batch that has not been started */
};

/* Hands lines to a sink with their control codes defused, and frees them. */
void session_tell(struct text_sink sink, struct buffer *lines);

void media_start(struct session *session);
bool media_flush(struct session *session, struct error *error);
void media_free(struct session *session);
struct drive_state *media_drive_state(struct session *session, enum drive drive);

static inline bool drive_takes_platter(enum drive drive)
{
    return drive < DRIVE_MT0;
}

static inline bool drive_takes_tape(enum drive drive)
{
    return drive >= DRIVE_MT0 && drive < DRIVE_LP;
}

#endif
