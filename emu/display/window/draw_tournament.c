#include "emu/display/window/scene.h"

#include "common/memory.h"

#include <stdio.h>
#include <string.h>

#define CHIP_HEIGHT 17.0F

enum {
    FIRST_OF_LOWEST_LEVEL = TREE_PLACES / 2,
    LONGEST_LABEL = 24
};

struct drawing {
    struct canvas *canvas;
    const struct sort_reading *sort;
    struct box area;
    int levels; /* of contests */
    float slot; /* the width for each place on the lowest row */
    float x[TREE_PLACES];
    bool is_binary;        /* keys are shown in hexadecimal */
    int first_byte, bytes; /* the part of each key that is shown */
};

static bool is_real(const struct entrant *entrant)
{
    return entrant->standing == STANDING_THIS_STRING || entrant->standing == STANDING_NEXT_STRING;
}

static bool is_lowest(const struct sort_reading *sort, int place)
{
    return sort->places[place].bins == 1 || place >= FIRST_OF_LOWEST_LEVEL;
}

static int level_of(int place)
{
    int level = 0;
    while ((place /= 2) > 0) {
        level++;
    }
    return level;
}

/* Higher places go to the left, so that the bins read in their order. */
static void arrange(struct drawing *drawing)
{
    const struct sort_reading *sort = drawing->sort;
    int lowest[TREE_PLACES];
    int count = 0;
    for (int place = TREE_PLACES - 1; place >= FIRST_OF_LOWEST_LEVEL; place--) {
        int at = place;
        while (sort->places[at].bins == 0) {
            at /= 2;
        }
        if (count == 0 || lowest[count - 1] != at) {
            lowest[count++] = at;
        }
        drawing->levels = level_of(at) > drawing->levels ? level_of(at) : drawing->levels;
    }
    drawing->slot = lesser(drawing->area.width / (float)count, 420);
    for (int i = 0; i < count; i++) {
        drawing->x[lowest[i]] =
            centre_of(drawing->area).x + drawing->slot * ((float)i - (float)(count - 1) / 2);
    }
    for (int place = FIRST_OF_LOWEST_LEVEL - 1; place >= 1; place--) {
        if (sort->places[place].bins > 1) {
            int below = 2 * place;
            drawing->x[place] = (drawing->x[below] + drawing->x[below + 1]) / 2;
        }
    }
}

/* Where long keys would all look the same, leave out what they start with. */
static void choose_key_part(struct drawing *drawing)
{
    const struct key_reading *model = NULL;
    int alike = KEY_BYTES_KEPT;
    for (int place = 1; place < TREE_PLACES; place++) {
        const struct key_reading *key = &drawing->sort->places[place].best.key;
        model = model == NULL && key->length > 0 ? key : model;
        for (int i = 0; i < key->length; i++) {
            drawing->is_binary |=
                key->bytes[i] != 0 && (key->bytes[i] < ' ' || key->bytes[i] > '~');
            alike = i < alike && key->bytes[i] != model->bytes[i] ? i : alike;
        }
    }
    drawing->is_binary |= model != NULL && model->bytes[0] == 0;
    int length = model != NULL ? model->length : 4;
    float room = (drawing->slot - 8) / character_width(drawing->canvas, TEXT_SMALL);
    int fitting = (int)clamped(room, 2, LONGEST_LABEL) / (drawing->is_binary ? 2 : 1);
    drawing->bytes = length < fitting ? length : fitting;
    int latest = length - drawing->bytes;
    bool look_alike = alike != KEY_BYTES_KEPT && alike >= drawing->bytes - 1;
    drawing->first_byte = !look_alike ? 0 : alike < latest ? alike : latest;
}

static float chip_width(const struct drawing *drawing)
{
    int characters = drawing->bytes * (drawing->is_binary ? 2 : 1);
    return greater((float)characters, 4) * character_width(drawing->canvas, TEXT_SMALL) + 8;
}

static void draw_key(const struct drawing *drawing, struct point at, const struct key_reading *key,
                     uint32_t colour)
{
    struct buffer label = {0};
    for (int i = drawing->first_byte; i < drawing->first_byte + drawing->bytes; i++) {
        if (drawing->is_binary) {
            buffer_printf(&label, "%02X", key->bytes[i]);
        } else {
            buffer_append_byte(&label, key->bytes[i] != 0 ? key->bytes[i] : ' ');
        }
    }
    draw_text(drawing->canvas, at, small_pen(colour, ALIGN_CENTRE), "%s", buffer_text(&label));
    buffer_free(&label);
}

static uint32_t colour_of(const struct drawing *drawing, const struct entrant *entrant)
{
    if (!is_real(entrant)) {
        return COLOUR_FAINT;
    }
    if (entrant->bin == drawing->sort->places[1].best.bin) {
        return COLOUR_AMBER;
    }
    return entrant->standing == STANDING_THIS_STRING ? COLOUR_GREEN : COLOUR_BLUE;
}

/* A record in its bin is solid. A tag, which only names a bin, is an outline. */
static void draw_entrant(const struct drawing *drawing, struct point at,
                         const struct entrant *entrant, bool is_solid)
{
    uint32_t colour = colour_of(drawing, entrant);
    struct box chip = box_around(at, chip_width(drawing), CHIP_HEIGHT);
    if (!is_real(entrant)) {
        fill_outlined(drawing->canvas, chip, 3, COLOUR_CABINET, COLOUR_RULE);
        draw_text(drawing->canvas, at, small_pen(colour, ALIGN_CENTRE), "%s",
                  entrant->standing == STANDING_UNFILLED ? "...." : "--");
    } else if (is_solid) {
        fill_rounded(drawing->canvas, chip, 3, colour);
        draw_key(drawing, at, &entrant->key, COLOUR_BLACK);
    } else {
        fill_outlined(drawing->canvas, chip, 3, COLOUR_WELL, mix(COLOUR_WELL, colour, 0.6F));
        draw_key(drawing, at, &entrant->key, colour);
    }
}

/* Place 0 is the winner's. */
static struct point point_of(const struct drawing *drawing, int place)
{
    int row = place == 0                        ? 0
              : is_lowest(drawing->sort, place) ? drawing->levels + 1
                                                : level_of(place) + 1;
    float pitch = (drawing->area.height - CHIP_HEIGHT) / (float)(drawing->levels + 1);
    return (struct point){drawing->x[place == 0 ? 1 : place],
                          drawing->area.y + CHIP_HEIGHT / 2 + pitch * (float)row};
}

static void draw_branches(const struct drawing *drawing)
{
    const struct tree_place *places = drawing->sort->places;
    for (int place = TREE_PLACES - 1; place >= 1; place--) {
        if (places[place].bins == 0) {
            continue;
        }
        bool is_winners = colour_of(drawing, &places[place].best) == COLOUR_AMBER;
        uint32_t colour = is_winners ? COLOUR_AMBER : mix(COLOUR_RULE, COLOUR_FAINT, 0.5F);
        struct point from = point_of(drawing, place);
        struct point to = point_of(drawing, place / 2);
        struct point corner = {from.x, to.y};
        if (magnitude(from.x - to.x) < chip_width(drawing) / 2 + 4) {
            draw_line(drawing->canvas, from, to, is_winners ? 2 : 1, colour);
        } else {
            draw_line(drawing->canvas, from, corner, is_winners ? 2 : 1, colour);
            draw_line(drawing->canvas, corner, to, is_winners ? 2 : 1, colour);
        }
    }
}

/* From `at` outwards, fading, for as far as there is room. */
static void draw_keys(const struct drawing *drawing, struct point at, float direction, float room,
                      const struct queue *queue)
{
    float pitch = chip_width(drawing) + 4;
    for (int i = 0; i < queue->count && pitch * (float)(i + 1) <= room; i++) {
        draw_key(drawing, (struct point){at.x + direction * pitch * ((float)i + 0.5F), at.y},
                 &queue->keys[i], mix(COLOUR_CREAM, COLOUR_CABINET, 0.2F * (float)i));
    }
}

static void draw_lowest(const struct drawing *drawing, int place)
{
    const struct tree_place *here = &drawing->sort->places[place];
    struct point at = point_of(drawing, place);
    draw_entrant(drawing, at, &here->best, true);
    struct point beside = {at.x + chip_width(drawing) / 2 + 2, at.y};
    draw_keys(drawing, beside, 1,
              lesser(drawing->slot - chip_width(drawing) - 20, right_of(drawing->area) - beside.x),
              &here->following);

    at.y += 17;
    struct pen pen = within(drawing->slot, small_pen(COLOUR_FAINT, ALIGN_CENTRE));
    if (here->bins > 1) {
        draw_text(drawing->canvas, at, pen, "of %d", here->bins);
    } else if (here->best.bin >= drawing->sort->fixed.tournament.bins) {
        draw_text(drawing->canvas, at, pen, "dummy");
    } else if (here->best.string > 0) {
        draw_text(drawing->canvas, at, pen, drawing->slot > 90 ? "string %d" : "s%d",
                  here->best.string);
    } else {
        draw_text(drawing->canvas, at, pen, "bin %d", here->best.bin);
    }
}

static void draw_arrow(struct canvas *canvas, struct point from, float length, uint32_t colour)
{
    struct point tip = {from.x + length, from.y};
    draw_line(canvas, from, tip, 1, colour);
    draw_line(canvas, (struct point){tip.x - 4, tip.y - 3}, tip, 1.2F, colour);
    draw_line(canvas, (struct point){tip.x - 4, tip.y + 3}, tip, 1.2F, colour);
}

/* What has won goes off to the right, and what will take the winner's bin comes from the left. */
static void draw_queue(const struct drawing *drawing, float direction, const char *title,
                       const struct queue *queue)
{
    struct point at = point_of(drawing, 0);
    float pitch = chip_width(drawing) + 4;
    at.x += direction * (pitch / 2 + 4);
    draw_arrow(drawing->canvas, (struct point){direction > 0 ? at.x : at.x - 18, at.y}, 18,
               COLOUR_QUIET);
    at.x += direction * 26;
    at.x += direction * draw_text(drawing->canvas, at,
                                  small_pen(COLOUR_FAINT, direction > 0 ? ALIGN_LEFT : ALIGN_RIGHT),
                                  "%s", title);
    at.x += direction * 4;
    draw_keys(drawing, at, direction,
              direction > 0 ? right_of(drawing->area) - at.x : at.x - drawing->area.x, queue);
}

static void draw_tree(struct canvas *canvas, const struct sort_reading *sort, struct box area)
{
    struct drawing drawing = {.canvas = canvas, .sort = sort, .area = area};
    arrange(&drawing);
    choose_key_part(&drawing);
    draw_branches(&drawing);
    for (int place = 1; place < TREE_PLACES; place++) {
        if (sort->places[place].bins == 0) {
            continue;
        }
        if (is_lowest(sort, place)) {
            draw_lowest(&drawing, place);
        } else {
            draw_entrant(&drawing, point_of(&drawing, place), &sort->places[place].loser, false);
        }
    }
    draw_entrant(&drawing, point_of(&drawing, 0), &sort->places[1].best, true);
    draw_queue(&drawing, 1, "out", &sort->departed);
    if (!sort_is_merging(sort)) {
        draw_queue(&drawing, -1, "in", &sort->arriving);
    }
    if (drawing.first_byte > 0) {
        draw_text(canvas, (struct point){area.x, area.y + 28}, small_pen(COLOUR_FAINT, ALIGN_LEFT),
                  "from column %d", sort->fixed.first_key_column + drawing.first_byte);
    }
}

static void draw_captions(struct canvas *canvas, const struct scene *scene)
{
    const struct sort_reading *sort = &scene->readings->sort;
    struct box cabinet = scene->layout.tournament;
    struct box inside = inside_cabinet(cabinet);
    bool is_merging = sort_is_merging(sort);
    float right = right_of(inside);
    draw_figure(canvas, cabinet, &right, "OUT", (long)sort->records_out);
    draw_figure(canvas, cabinet, &right, is_merging ? "WAYS" : "G", sort->fixed.tournament.bins);
    draw_text(canvas, (struct point){inside.x + 110, cabinet.y + 16},
              within(right - inside.x - 110, small_pen(COLOUR_QUIET, ALIGN_LEFT)), "%s",
              is_merging ? "The winner goes out; the next record of the same input takes its bin."
                         : "The winner goes out; a new record takes its bin and replays its path.");

    struct point at = {inside.x, bottom_of(inside) - 9};
    draw_legend(canvas, &at, COLOUR_AMBER, "winner");
    draw_legend(canvas, &at, COLOUR_GREEN, is_merging ? "head of an input" : "for this string");
    if (!is_merging) {
        draw_legend(canvas, &at, COLOUR_BLUE, "too late: held for the next");
    }
    fill_outlined(canvas, (struct box){at.x, at.y - 4, 8, 8}, 2, COLOUR_WELL, COLOUR_QUIET);
    draw_text(canvas, (struct point){at.x + 13, at.y}, small_pen(COLOUR_QUIET, ALIGN_LEFT),
              "tag: the loser of that contest");
}

static void draw_explanation(struct canvas *canvas, struct box inside)
{
    static const char *const paragraphs[] = {
        "During a sort, the tournament is drawn here from the tables in core.",
        "Sort/Merge keeps G records in bins and pairs them off like a knock-out cup. Each contest "
        "keeps a tag for its loser. The winner is written out, a new record takes its bin, and "
        "only "
        "the contests on that one path are played again.",
        "A new record that should have come before the last one written is held for the next "
        "string. Random input gives strings of about 2G records, and reversed input exactly G.",
    };
    struct box text = inset(inside, greater((inside.width - 780) / 2, 0), 0);
    struct point at = {text.x, centre_of(text).y - 76};
    for (size_t i = 0; i < COUNT_OF(paragraphs); i++) {
        struct pen pen = plain_pen(i == 0 ? COLOUR_CREAM : COLOUR_QUIET, ALIGN_LEFT);
        at.y = draw_paragraph(canvas, at, within(text.width, pen), paragraphs[i]) + 10;
    }
}

void draw_tournament(struct canvas *canvas, const struct scene *scene)
{
    const struct readings *readings = scene->readings;
    struct box inside = inside_cabinet(scene->layout.tournament);
    if (readings->sort_is_running && readings->sort.has_tournament) {
        draw_captions(canvas, scene);
        inside.height -= 42;
        draw_tree(canvas, &readings->sort, inside);
    } else {
        draw_explanation(canvas, inside);
    }
    if (readings->sort_is_running) {
        draw_button(canvas, scene, CONTROL_NEXT_RECORD, "NEXT RECORD F6", COLOUR_PUTTY);
    }
}
