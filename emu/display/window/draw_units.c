#include "emu/display/window/scene.h"

#include <string.h>

enum {
    GLANCES_AT_A_PLATTER = 12
}; /* MSOS reads the label and directory even of one it does not use */

/* MSOS's logical units, which are what a job's statements name. */
static const int logical_units[DRIVE_COUNT] = {8,  13, 14, 15, 22, 23, 24, 25, 6,
                                               16, 17, 18, 9,  2,  3,  10, 11};

static const char *kind_of(enum drive drive)
{
    static const char *const paper[] = {"line printer", "paper tape reader", "paper tape punch",
                                        "card reader", "card punch"};
    return drive < DRIVE_MT0  ? "platter"
           : drive < DRIVE_LP ? "magnetic tape"
                              : paper[drive - DRIVE_LP];
}

static void draw_reel(struct canvas *canvas, struct point centre, float wound, float turn,
                      uint32_t colour)
{
    fill_disc(canvas, centre, 7.5F, colour);
    fill_disc(canvas, centre, 6.5F, COLOUR_WELL);
    if (wound >= 0) {
        fill_disc(canvas, centre, 4 + 2.5F * wound, 0x94603A);
    }
    for (int spoke = 0; spoke < 3; spoke++) {
        draw_line(canvas, centre, on_circle(centre, 6.5F, turn + 0.01F + (float)spoke / 3), 1.2F,
                  colour);
    }
    fill_disc(canvas, centre, 2, colour);
}

static void draw_tape(struct canvas *canvas, struct point at, const struct drive_reading *drive,
                      uint32_t colour)
{
    float passed = clamped((float)drive->view.fraction, 0, 1);
    bool is_loaded = drive->view.path != NULL;
    draw_reel(canvas, (struct point){at.x - 8, at.y}, is_loaded ? 1 - passed : -1, drive->turn,
              colour);
    draw_reel(canvas, (struct point){at.x + 8, at.y}, is_loaded ? passed : -1, drive->turn + 0.15F,
              colour);
}

static void draw_platter(struct canvas *canvas, struct point at, const struct drive_reading *drive,
                         uint32_t colour)
{
    struct point centre = {at.x - 3, at.y};
    float head = 8 - 4.5F * clamped((float)drive->view.fraction, 0, 1);
    fill_disc(canvas, centre, 10.5F, colour);
    fill_disc(canvas, centre, 9.5F,
              mix(COLOUR_WELL, 0x94603A, colour == COLOUR_FAINT ? 0.2F : 0.9F));
    fill_disc(canvas, centre, 2.5F, colour);
    fill_disc(canvas, on_circle(centre, 6, drive->turn), 1, colour);
    draw_line(canvas, (struct point){centre.x + head, at.y}, (struct point){at.x + 13, at.y}, 2,
              colour);
}

/* A listing, a strip of paper tape or a card, whose marks move along as it is fed. */
static void draw_paper(struct canvas *canvas, struct point at, enum drive drive, uint64_t position,
                       uint32_t colour)
{
    bool is_strip = drive == DRIVE_PTR || drive == DRIVE_PTP;
    struct box paper = box_around(at, drive == DRIVE_LP ? 20 : 28,
                                  drive == DRIVE_LP ? 20
                                  : is_strip        ? 11
                                                    : 15);
    fill_rounded(canvas, paper, 1, colour);
    for (unsigned mark = 0; mark < 7; mark++) {
        float pattern = (float)((position + mark) * 7 % 11 % 3);
        float along = 3 + 3.5F * (float)mark;
        if (drive == DRIVE_LP && mark < 4) {
            fill_box(canvas, (struct box){paper.x + 3, paper.y + along + 1, 14 - 3 * pattern, 1.4F},
                     COLOUR_CABINET);
        } else if (drive != DRIVE_LP) {
            float y = paper.y + 2 + pattern * (paper.height - 6) / 2;
            fill_box(canvas, (struct box){paper.x + along, y, 1.8F, is_strip ? 2 : 3},
                     COLOUR_CABINET);
        }
    }
    if (drive >= DRIVE_CR) {
        draw_line(canvas, (struct point){paper.x - 2, paper.y + 3},
                  (struct point){paper.x + 3, paper.y - 2}, 3, COLOUR_CABINET);
    }
}

static const char *medium_name(const struct drive_view *view)
{
    if (view->path == NULL) {
        return view->scratch ? "scratch" : "no file";
    }
    const char *slash = strrchr(view->path, '/');
    return slash != NULL ? slash + 1 : view->path;
}

static void draw_use(struct canvas *canvas, const struct drive_reading *reading, struct point at,
                     float room)
{
    const struct drive_view *view = &reading->view;
    uint32_t colour = view->path == NULL ? COLOUR_QUIET : view->ready ? COLOUR_GREEN : COLOUR_RED;
    draw_text(canvas, (struct point){at.x, at.y + 12}, within(room, small_pen(colour, ALIGN_LEFT)),
              "%s", medium_name(view));

    struct box meter = {at.x + 68, at.y - 2.5F, room - 74, 5};
    fill_box(canvas, meter, COLOUR_WELL);
    meter.width *= clamped(reading->load, 0, 1);
    fill_box(canvas, meter, COLOUR_AMBER);
}

static void draw_drive(struct canvas *canvas, const struct scene *scene, enum drive drive)
{
    const struct drive_reading *reading = &scene->readings->drives[drive];
    const struct drive_view *view = &reading->view;
    struct box tile = scene->layout.drives[drive];
    bool is_in_use = view->path != NULL || drive == DRIVE_CDD0 ||
                     view->transfers > (drive < DRIVE_MT0 ? GLANCES_AT_A_PLATTER : 0);
    if (box_holds(tile, scene->pointer)) {
        fill_rounded(canvas, tile, 4, mix(COLOUR_CABINET, COLOUR_RULE, 0.6F));
    }

    struct point icon = {tile.x + 19, centre_of(tile).y};
    uint32_t colour = is_in_use ? mix(COLOUR_PUTTY, COLOUR_AMBER, 4 * reading->load) : COLOUR_FAINT;
    if (drive < DRIVE_MT0) {
        draw_platter(canvas, icon, reading, colour);
    } else if (drive < DRIVE_LP) {
        draw_tape(canvas, icon, reading, colour);
    } else {
        draw_paper(canvas, icon, drive, view->position, colour);
    }

    struct point at = {tile.x + 41, is_in_use ? icon.y - 6 : icon.y};
    draw_text(canvas, at, small_pen(is_in_use ? COLOUR_CREAM : COLOUR_QUIET, ALIGN_LEFT), "%s",
              drive_name(drive));
    float name_room = greater(34, 4.6F * character_width(canvas, TEXT_SMALL));
    draw_text(canvas, (struct point){at.x + name_room, at.y}, small_pen(COLOUR_FAINT, ALIGN_LEFT),
              "LU%d", logical_units[drive]);
    if (is_in_use) {
        draw_use(canvas, reading, at, right_of(tile) - at.x);
    }
}

void draw_units(struct canvas *canvas, const struct scene *scene)
{
    struct box cabinet = scene->layout.units;
    draw_text(canvas, (struct point){right_of(cabinet) - CABINET_MARGIN, cabinet.y + 16},
              small_pen(COLOUR_FAINT, ALIGN_RIGHT), "drop a file on one to mount it");
    for (enum drive drive = DRIVE_CDD0; drive < DRIVE_COUNT; drive++) {
        draw_drive(canvas, scene, drive);
    }
}

void describe_unit(const struct scene *scene, struct buffer *text)
{
    enum drive drive = layout_drive_at(&scene->layout, scene->pointer);
    if (drive == DRIVE_COUNT) {
        return;
    }
    const struct drive_view *view = &scene->readings->drives[drive].view;
    buffer_printf(text, "%s, %s, logical unit %d: %s%s%s%s; %llu transfers", drive_name(drive),
                  kind_of(drive), logical_units[drive], view->path != NULL ? view->path : "no file",
                  view->scratch ? ", scratch (not kept)" : "", view->read_only ? ", read only" : "",
                  view->ready ? "" : ", not ready", (unsigned long long)view->transfers);
}
