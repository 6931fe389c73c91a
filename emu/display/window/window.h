/* The seat at a window. sit_at_window opens one and takes turns until it is closed. */
#ifndef EMU_DISPLAY_WINDOW_WINDOW_H
#define EMU_DISPLAY_WINDOW_WINDOW_H

#include "emu/display/desk.h"
#include "emu/display/window/scene.h"
#include "emu/display/window/sdl.h"

struct window {
    SDL_Window *frame;
    SDL_Renderer *renderer;
    SDL_Texture *texture;
    struct canvas canvas;
    uint32_t *backdrop; /* NULL when it must be drawn again */

    struct desk *desk;
    struct readings readings;
    struct scene scene;

    /* What the operator is doing. */
    bool is_closing;
    bool hides_instruments;
    bool is_scrolled_back;
    bool is_selecting;
    struct screen_place selection_anchor;
    bool seeks_next_record;
    char *dropped_path; /* a file that waits for a unit to be chosen */

    /* By the wall clock. */
    double last_drawn, last_stirred, last_key, last_bell, message_shown;
    uint64_t codes_seen, bells_seen;
};

/* Call window_prepare first. NULL on failure. */
struct window *window_open(struct session *session, struct error *error);

/* Answers events, runs the session for a moment, and draws if that is due. False at the end. */
bool window_take_turn(struct window *window);

void window_draw(struct window *window);

enum session_state window_close(struct window *window);

/* events.c */
void window_answer(struct window *window, const SDL_Event *event);

/* controls.c */
void window_operate(struct window *window, enum control control);
void window_turn_speed(struct window *window, int positions);
void window_mount(struct window *window, enum drive drive, const char *path);
void window_say(struct window *window, const char *format, ...) PRINTF_LIKE(2, 3);

/* Runs until `deadline` at the latest. */
void window_seek_next_record(struct window *window, double deadline);

#endif
