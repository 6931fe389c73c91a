/* All that the instruments show, read from a session. Reading changes nothing in it. */
#ifndef EMU_DISPLAY_WINDOW_READINGS_H
#define EMU_DISPLAY_WINDOW_READINGS_H

#include "emu/display/window/core_map.h"
#include "emu/display/window/sort_reading.h"
#include "emu/machine/machine.h"
#include "emu/operator/session.h"

enum panel_register {
    PANEL_P,
    PANEL_A,
    PANEL_Q,
    PANEL_M,
    PANEL_REGISTERS
};

enum {
    WORD_BITS = 16
};

struct register_reading {
    uint16_t value;
    float lamps[WORD_BITS];        /* from 0 to 1, bit 0 first */
    unsigned times_set[WORD_BITS]; /* in the samples since the last frame */
};

struct drive_reading {
    struct drive_view view; /* its path lasts only until the session is next used */
    float load;             /* the share of recent time for which it was busy */
    float turn;             /* of its reels or platter */
    uint64_t unshown_cycles;
};

struct readings {
    struct session *session;
    struct symbols *symbols;

    double seconds;
    double speed;
    uint64_t cycles;
    unsigned samples;
    struct register_reading registers[PANEL_REGISTERS];
    struct switches switches;
    struct buffer place; /* P, by name */
    struct buffer instruction;
    struct drive_reading drives[DRIVE_COUNT];
    struct core_map map;

    struct sort_reading sort;
    bool sort_is_running;
    struct fixed_tables abandoned; /* as a run that was cut short left them */
    uint64_t winners;              /* how many have been seen to go out */
    bool holds_tournament;         /* as it was when the last of them went */
};

void readings_open(struct readings *readings, struct session *session);
void readings_close(struct readings *readings);

/*
 * Between frames: a lamp is as bright as its bit is often set. If samples come close enough
 * together to catch each winner going out, the tournament is shown as it is then, with every
 * contest decided.
 */
void readings_sample(struct readings *readings, bool comes_soon_after_last);

/* For a frame. `elapsed` is the real time since the last. */
void readings_take(struct readings *readings, float elapsed);

#endif
