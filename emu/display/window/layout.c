#include "emu/display/window/layout.h"

#include "emu/display/screen.h"
#include "emu/display/window/style.h"

#define MARGIN 12.0F
#define GAP 10.0F
#define HEADER 50.0F
#define FOOTER 28.0F
#define TERMINAL_WIDTH 864.0F
#define TERMINAL_HEIGHT 540.0F
#define CORE_WIDTH 216.0F
#define PANEL_HEIGHT 256.0F
#define SMALLEST_READABLE_SCALE 0.74F

static void place_text(struct layout *layout)
{
    struct box terminal = layout->terminal;
    layout->glass =
        (struct box){terminal.x + 18, terminal.y + 16, terminal.width - 36, terminal.height - 46};

    struct box room = inset(layout->glass, 6, 5);
    float width = greater(room.width * layout->scale / SCREEN_COLUMNS, 1);
    float height = greater(room.height * layout->scale / SCREEN_ROWS, 1);
    layout->cell_width = rounded_down(lesser(width, greater(height * 0.6F, 1)));
    layout->cell_height = rounded_down(lesser(height, (float)layout->cell_width * 2.4F));
    struct point centre = centre_of(room);
    layout->text_left = rounded(centre.x * layout->scale) - layout->cell_width * SCREEN_COLUMNS / 2;
    layout->text_top = rounded(centre.y * layout->scale) - layout->cell_height * SCREEN_ROWS / 2;
}

static void place_row(struct box *boxes, int count, struct box row, float gap)
{
    float pitch = (row.width + gap) / (float)count;
    for (int i = 0; i < count; i++) {
        boxes[i] = (struct box){row.x + (float)i * pitch, row.y, pitch - gap, row.height};
    }
}

static void place_controls(struct layout *layout)
{
    struct box panel = inside_cabinet(layout->panel);
    struct box buttons = {panel.x, bottom_of(panel) - 36, panel.width, 35};
    struct box switches = {panel.x, buttons.y - 40, panel.width, 32};
    place_row(&layout->controls[CONTROL_SELECTIVE_STOP], 3, switches, 6);
    place_row(&layout->controls[CONTROL_STOP], 5, buttons, 6);

    struct box tournament = inside_cabinet(layout->tournament);
    layout->controls[CONTROL_NEXT_RECORD] =
        (struct box){right_of(tournament) - 120, bottom_of(tournament) - 19, 120, 20};
}

/* Two columns: the tapes, the platters, the readers beside their punches, and the printer. */
static void place_drives(struct layout *layout)
{
    enum {
        ROWS = (DRIVE_COUNT + 1) / 2
    };
    static const int places[DRIVE_COUNT] = {4, 5, 6, 7,  8,  9,  10, 11, 0,
                                            1, 2, 3, 16, 12, 13, 14, 15};
    struct box inside = inset(inside_cabinet(layout->units), -4, -3);
    for (int drive = 0; drive < DRIVE_COUNT; drive++) {
        int row = places[drive] / 2;
        struct box tile = {inside.x, inside.y, inside.width / 2, inside.height / ROWS};
        tile.x += (float)(places[drive] % 2) * tile.width;
        tile.y += (float)row * tile.height;
        layout->drives[drive] = tile;
    }
}

/* What the window has beyond the design's size is shared out. */
static void place_instruments(struct layout *layout, struct box body, struct point spare)
{
    struct box terminal = {body.x, body.y, TERMINAL_WIDTH + spare.x * 0.55F,
                           TERMINAL_HEIGHT + spare.y * 0.55F};
    struct box core = {right_of(terminal) + GAP, body.y, CORE_WIDTH + spare.x * 0.2F,
                       terminal.height};
    struct box panel = {right_of(core) + GAP, body.y, right_of(body) - right_of(core) - GAP,
                        PANEL_HEIGHT};
    float lower = bottom_of(terminal) + GAP;

    layout->terminal = terminal;
    layout->core = core;
    layout->panel = panel;
    layout->units = (struct box){panel.x, bottom_of(panel) + GAP, panel.width,
                                 terminal.height - panel.height - GAP};
    layout->tournament = (struct box){body.x, lower, terminal.width, bottom_of(body) - lower};
    layout->merge_tree =
        (struct box){core.x, lower, right_of(body) - core.x, bottom_of(body) - lower};
    place_controls(layout);
    place_drives(layout);
}

struct layout layout_for(int width, int height, bool wants_instruments)
{
    struct layout layout = {.scale =
                                lesser((float)width / DESIGN_WIDTH, (float)height / DESIGN_HEIGHT)};
    layout.has_instruments = wants_instruments && layout.scale >= SMALLEST_READABLE_SCALE;
    if (!layout.has_instruments) {
        layout.scale = greater(layout.scale, SMALLEST_READABLE_SCALE);
    }

    struct box whole = {0, 0, (float)width / layout.scale, (float)height / layout.scale};
    layout.header = (struct box){MARGIN, 0, whole.width - 2 * MARGIN, HEADER};
    layout.footer = (struct box){MARGIN, whole.height - FOOTER, layout.header.width, FOOTER};
    layout.controls[CONTROL_SPEED] = (struct box){right_of(layout.header) - 316, 6, 316, 40};
    struct box body = {MARGIN, HEADER, layout.header.width, whole.height - HEADER - FOOTER};
    if (layout.has_instruments) {
        place_instruments(&layout, body,
                          (struct point){whole.width - DESIGN_WIDTH, whole.height - DESIGN_HEIGHT});
    } else {
        layout.terminal = body;
    }
    place_text(&layout);
    return layout;
}

enum control layout_control_at(const struct layout *layout, struct point point)
{
    for (enum control control = CONTROL_NONE; control < CONTROL_COUNT; control++) {
        if (box_holds(layout->controls[control], point)) {
            return control;
        }
    }
    return CONTROL_NONE;
}

enum drive layout_drive_at(const struct layout *layout, struct point point)
{
    enum drive drive = DRIVE_CDD0;
    while (drive < DRIVE_COUNT && !box_holds(layout->drives[drive], point)) {
        drive++;
    }
    return drive;
}
