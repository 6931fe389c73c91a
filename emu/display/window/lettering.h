/*
 * Text, from the one dot matrix in two ways: as the raster of a tube, and with the dots joined into
 * strokes, like engraving on a panel. Glyphs are made afresh for each size, on its own pixel grid.
 */
#ifndef EMU_DISPLAY_WINDOW_LETTERING_H
#define EMU_DISPLAY_WINDOW_LETTERING_H

#include "common/error.h"
#include "emu/display/window/canvas.h"

/* The width of a character in design units. */
enum text_size {
    TEXT_SMALL = 7,
    TEXT_PLAIN = 9,
    TEXT_TITLE = 18
};

enum alignment {
    ALIGN_LEFT,
    ALIGN_CENTRE,
    ALIGN_RIGHT
};

struct pen {
    enum text_size size;
    uint32_t colour;
    enum alignment alignment;
    float room; /* longer text is cut short; 0 for no limit */
};

/* Capitals are centred on at.y. Returns the width. */
float draw_text(struct canvas *canvas, struct point at, struct pen pen, const char *format, ...)
    PRINTF_LIKE(4, 5);

/* Breaks the text at blanks to fit the pen's room. Returns the y of the line after the last. */
float draw_paragraph(struct canvas *canvas, struct point at, struct pen pen, const char *text);

float character_width(const struct canvas *canvas, enum text_size size);

/* The tube's characters, for cells of a size in pixels. The canvas keeps the typeface. */
const struct typeface *raster_typeface(struct canvas *canvas, int cell_width, int cell_height);

/* Draws in the cell whose top left pixel is (x, y). */
void draw_glyph(struct canvas *canvas, const struct typeface *face, int x, int y, char character,
                uint32_t colour);

void typefaces_free(struct typeface *first);

#endif
