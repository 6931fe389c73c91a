/* Where everything goes in a window of a given size. Drawing and the mouse both go by this. */
#ifndef EMU_DISPLAY_WINDOW_LAYOUT_H
#define EMU_DISPLAY_WINDOW_LAYOUT_H

#include "emu/display/window/geometry.h"
#include "emu/operator/session.h"

enum {
    DESIGN_WIDTH = 1440,
    DESIGN_HEIGHT = 900,
};

enum control {
    CONTROL_NONE,
    CONTROL_SELECTIVE_STOP,
    CONTROL_SELECTIVE_SKIP,
    CONTROL_PROTECT,
    CONTROL_STOP,
    CONTROL_STEP,
    CONTROL_RUN,
    CONTROL_INTERRUPT,
    CONTROL_AUTOLOAD,
    CONTROL_NEXT_RECORD,
    CONTROL_SPEED,
    CONTROL_COUNT,
};

struct layout {
    float scale; /* pixels to a design unit */
    bool has_instruments;
    struct box header, footer;
    struct box terminal, glass;
    struct box core, panel, units, tournament, merge_tree;
    struct box drives[DRIVE_COUNT];
    struct box controls[CONTROL_COUNT]; /* empty where one is not shown */

    /* The 80 by 24 cells, in pixels. */
    int text_left, text_top, cell_width, cell_height;
};

/* The instruments are left out of a window too small to read them in. */
struct layout layout_for(int width, int height, bool wants_instruments);

enum control layout_control_at(const struct layout *layout, struct point point);

/* DRIVE_COUNT if there is none. */
enum drive layout_drive_at(const struct layout *layout, struct point point);

#endif
