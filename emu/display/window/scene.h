/* One frame of the window, drawn from the screen, the readings and what the operator is doing. */
#ifndef EMU_DISPLAY_WINDOW_SCENE_H
#define EMU_DISPLAY_WINDOW_SCENE_H

#include "emu/display/screen.h"
#include "emu/display/window/layout.h"
#include "emu/display/window/readings.h"
#include "emu/display/window/style.h"

enum phosphor {
    PHOSPHOR_GREEN,
    PHOSPHOR_AMBER,
    PHOSPHOR_WHITE,
    PHOSPHOR_COUNT
};

enum activity {
    ACTIVITY_RUNNING,
    ACTIVITY_WAITING,
    ACTIVITY_STOPPED
};

struct scene {
    struct layout layout;
    const struct screen *screen;
    const struct readings *readings;
    enum activity activity;
    enum phosphor phosphor;
    int64_t first_line; /* the one at the top of the glass */
    struct screen_place selection_start, selection_end;
    bool cursor_is_lit;
    bool bell_is_lit;
    struct point pointer;
    enum control pressed;
    char message[1024]; /* for the footer, in place of the keys */
};

/* What changes only with the layout and the phosphor. */
void draw_backdrop(struct canvas *canvas, const struct scene *scene);

/* The rest, over the backdrop. */
void draw_scene(struct canvas *canvas, const struct scene *scene);

/* The parts, a file each. */
void draw_terminal_cabinet(struct canvas *canvas, const struct scene *scene);
void draw_terminal(struct canvas *canvas, const struct scene *scene);
void draw_panel(struct canvas *canvas, const struct scene *scene);
void draw_units(struct canvas *canvas, const struct scene *scene);
void draw_core(struct canvas *canvas, const struct scene *scene);
void draw_tournament(struct canvas *canvas, const struct scene *scene);
void draw_merges(struct canvas *canvas, const struct scene *scene);

void draw_button(struct canvas *canvas, const struct scene *scene, enum control control,
                 const char *label, uint32_t colour);

/* These describe what is under the pointer, or leave the text alone. */
void describe_unit(const struct scene *scene, struct buffer *text);
void describe_core(const struct scene *scene, struct buffer *text);

#endif
