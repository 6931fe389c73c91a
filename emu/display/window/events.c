/* The keyboard, the mouse and the clipboard. */
#include "emu/display/window/window.h"

#include "common/memory.h"

#include <stdlib.h>
#include <string.h>

enum {
    LINES_A_NOTCH = 3
};

static void redraw_backdrop(struct window *window)
{
    free(window->backdrop);
    window->backdrop = NULL;
}

static void scroll(struct window *window, int lines_back)
{
    struct scene *scene = &window->scene;
    int64_t oldest = screen_oldest_line(scene->screen);
    int64_t line = (window->is_scrolled_back ? scene->first_line : scene->screen->top) - lines_back;
    line = line < oldest ? oldest : line;
    window->is_scrolled_back = line < scene->screen->top;
    scene->first_line = window->is_scrolled_back ? line : scene->screen->top;
}

static void press(struct window *window, int key)
{
    window->is_scrolled_back = false;
    window->scene.selection_end = window->scene.selection_start;
    window->last_key = wall_clock();
    desk_press(window->desk, key);
}

/* Pasted text stays text: a control code in it cannot open the monitor or interrupt the job. */
static void type(struct window *window, const char *text)
{
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    if (strncmp(text, byte_order_mark, strlen(byte_order_mark)) == 0) {
        text += strlen(byte_order_mark);
    }
    for (; *text != '\0'; text++) {
        uint8_t byte = (uint8_t)*text;
        if ((byte >= ' ' && byte != KEY_RUB_OUT) || strchr("\t\n\r", byte) != NULL) {
            press(window, byte);
        }
    }
}

static void paste(struct window *window)
{
    char *text = sdl.GetClipboardText();
    if (text != NULL) {
        window->desk->previous_key = 0;
        type(window, text);
        sdl.free(text);
    }
}

static void copy(struct window *window)
{
    const struct scene *scene = &window->scene;
    struct buffer text = {0};
    screen_copy(scene->screen, scene->selection_start, scene->selection_end, &text);
    if (text.length == 0) {
        window_say(window, "Nothing is selected: drag the mouse over the text first.");
    } else if (sdl.SetClipboardText(buffer_text(&text)) == 0) {
        window_say(window, "Copied %zu characters.", text.length);
    } else {
        window_say(window, "Cannot copy: %s", sdl.GetError());
    }
    buffer_free(&text);
}

static void toggle_instruments(struct window *window)
{
    const struct canvas *canvas = &window->canvas;
    if (!layout_for(canvas->width, canvas->height, true).has_instruments) {
        window_say(window, "The instruments need a larger window.");
        return;
    }
    window->hides_instruments = !window->hides_instruments;
    redraw_backdrop(window);
}

static void toggle_full_screen(struct window *window)
{
    bool is_full = (sdl.GetWindowFlags(window->frame) & SDL_WINDOW_FULLSCREEN) != 0;
    sdl.SetWindowFullscreen(window->frame, is_full ? 0 : SDL_WINDOW_FULLSCREEN_DESKTOP);
}

static void answer_function_key(struct window *window, SDL_Keycode key)
{
    switch (key) {
    case SDLK_F1:
        desk_enter_monitor(window->desk);
        desk_command(window->desk, "help");
        break;
    case SDLK_F2:
        toggle_instruments(window);
        break;
    case SDLK_F3:
        window->scene.phosphor = (window->scene.phosphor + 1) % PHOSPHOR_COUNT;
        redraw_backdrop(window);
        break;
    case SDLK_F5:
        window_operate(window, window->desk->at_monitor ? CONTROL_RUN : CONTROL_STOP);
        break;
    case SDLK_F6:
        window_operate(window, CONTROL_NEXT_RECORD);
        break;
    case SDLK_F7:
    case SDLK_F8:
        window_turn_speed(window, key == SDLK_F7 ? -1 : 1);
        break;
    case SDLK_F10:
        window_operate(window, CONTROL_STEP);
        break;
    case SDLK_F11:
        toggle_full_screen(window);
        break;
    case SDLK_PAGEUP:
    case SDLK_PAGEDOWN:
        scroll(window, key == SDLK_PAGEUP ? SCREEN_ROWS - 1 : 1 - SCREEN_ROWS);
        break;
    default:
        break;
    }
}

static void answer_key(struct window *window, SDL_Keysym pressed)
{
    static const struct {
        SDL_Keycode code;
        int key;
    } keys[] = {
        {SDLK_RETURN, '\r'},   {SDLK_KP_ENTER, '\r'},     {SDLK_BACKSPACE, KEY_RUB_OUT},
        {SDLK_TAB, '\t'},      {SDLK_DELETE, KEY_DELETE}, {SDLK_UP, KEY_UP},
        {SDLK_DOWN, KEY_DOWN}, {SDLK_LEFT, KEY_LEFT},     {SDLK_RIGHT, KEY_RIGHT},
        {SDLK_HOME, KEY_HOME}, {SDLK_END, KEY_END},
    };
    SDL_Keycode code = pressed.sym;
    bool with_alt = (pressed.mod & KMOD_ALT) != 0; /* with Control it is AltGr, and makes text */
    bool with_control = (pressed.mod & KMOD_CTRL) != 0 && !with_alt;
    bool is_shortcut = with_control || (pressed.mod & KMOD_GUI) != 0;

    if (is_shortcut && (code == SDLK_c || code == SDLK_INSERT)) {
        copy(window);
    } else if ((is_shortcut && code == SDLK_v) ||
               (code == SDLK_INSERT && (pressed.mod & KMOD_SHIFT) != 0)) {
        paste(window);
    } else if (with_control && code >= SDLK_a && code <= SDLK_z) {
        press(window, CONTROL(code - SDLK_a + 'A'));
    } else if (!with_alt) {
        answer_function_key(window, code);
        for (size_t i = 0; i < COUNT_OF(keys); i++) {
            if (keys[i].code == code) {
                press(window, keys[i].key);
            }
        }
    }
}

/* Events count in the window's points. */
static void move_pointer(struct window *window, int x, int y)
{
    int width = 0;
    int height = 0;
    sdl.GetWindowSize(window->frame, &width, &height);
    float units = (float)window->canvas.width / greater((float)width, 1) / window->canvas.scale;
    window->scene.pointer = (struct point){(float)x * units, (float)y * units};
}

/* `lean` is 0 for the cell under the pointer, or a half for the nearest edge between cells. */
static struct screen_place place_pointed_at(const struct scene *scene, float lean)
{
    const struct layout *layout = &scene->layout;
    float column =
        (scene->pointer.x * layout->scale - (float)layout->text_left) / (float)layout->cell_width;
    float row =
        (scene->pointer.y * layout->scale - (float)layout->text_top) / (float)layout->cell_height;
    return (struct screen_place){scene->first_line + (int)clamped(row, 0, SCREEN_ROWS - 1),
                                 (int)clamped(column + lean, 0, SCREEN_COLUMNS)};
}

static void extend_selection(struct window *window)
{
    struct screen_place anchor = window->selection_anchor;
    struct screen_place place = place_pointed_at(&window->scene, 0.5F);
    bool is_backwards = screen_place_precedes(place, anchor);
    window->scene.selection_start = is_backwards ? place : anchor;
    window->scene.selection_end = is_backwards ? anchor : place;
}

static void select_word_or_line(struct scene *scene, bool whole_line)
{
    struct screen_place start = place_pointed_at(scene, 0);
    struct screen_place end = start;
    const struct cell *cells = screen_line(scene->screen, start.line);
    while (start.column > 0 && (whole_line || cells[start.column - 1].character > ' ')) {
        start.column--;
    }
    while (end.column < SCREEN_COLUMNS && (whole_line || cells[end.column].character > ' ')) {
        end.column++;
    }
    scene->selection_start = start;
    scene->selection_end = end;
}

static void place_dropped_file(struct window *window)
{
    enum drive drive = layout_drive_at(&window->scene.layout, window->scene.pointer);
    if (drive != DRIVE_COUNT) {
        window_mount(window, drive, window->dropped_path);
    } else {
        window_say(window, "Not mounted: %s", window->dropped_path);
    }
    free(window->dropped_path);
    window->dropped_path = NULL;
}

static void answer_click(struct window *window, int clicks)
{
    struct scene *scene = &window->scene;
    enum control control = layout_control_at(&scene->layout, scene->pointer);
    if (window->dropped_path != NULL) {
        place_dropped_file(window);
    } else if (control != CONTROL_NONE) {
        scene->pressed = control;
        window_operate(window, control);
    } else if (box_holds(scene->layout.glass, scene->pointer) && clicks > 1) {
        select_word_or_line(scene, clicks > 2);
    } else if (box_holds(scene->layout.glass, scene->pointer)) {
        window->is_selecting = true;
        window->selection_anchor = place_pointed_at(scene, 0.5F);
        extend_selection(window);
    }
}

/*
 * SDL2 does not say where a file was dropped, nor report the mouse during a drag. Some systems can
 * be asked where it is. On the others, and after a miss, the operator then clicks a unit.
 */
static void answer_drop(struct window *window, char *path)
{
    if (sdl_driver_is("x11") || sdl_driver_is("cocoa")) {
        SDL_Point mouse;
        SDL_Point corner;
        sdl.GetGlobalMouseState(&mouse.x, &mouse.y);
        sdl.GetWindowPosition(window->frame, &corner.x, &corner.y);
        move_pointer(window, mouse.x - corner.x, mouse.y - corner.y);
    }
    free(window->dropped_path);
    window->dropped_path = copy_string(path);
    sdl.free(path);
    if (layout_drive_at(&window->scene.layout, window->scene.pointer) != DRIVE_COUNT) {
        place_dropped_file(window);
    } else {
        window_say(window, "%s to mount %s",
                   window->scene.layout.has_instruments ? "Click a unit"
                                                        : "Press F2, then click a unit",
                   window->dropped_path);
    }
}

void window_answer(struct window *window, const SDL_Event *event)
{
    struct scene *scene = &window->scene;
    switch (event->type) {
    case SDL_QUIT:
        window->is_closing = true;
        break;
    case SDL_WINDOWEVENT:
        window->is_closing |= event->window.event == SDL_WINDOWEVENT_CLOSE;
        if (event->window.event == SDL_WINDOWEVENT_LEAVE) {
            scene->pointer = (struct point){-1, -1};
        }
        break;
    case SDL_RENDER_DEVICE_RESET:
        redraw_backdrop(window);
        break;
    case SDL_TEXTINPUT:
        type(window, event->text.text);
        break;
    case SDL_KEYDOWN:
        answer_key(window, event->key.keysym);
        break;
    case SDL_MOUSEMOTION:
        move_pointer(window, event->motion.x, event->motion.y);
        if (window->is_selecting) {
            extend_selection(window);
        } else if (scene->pressed == CONTROL_SPEED) {
            window_operate(window, CONTROL_SPEED);
        }
        break;
    case SDL_MOUSEBUTTONDOWN:
        move_pointer(window, event->button.x, event->button.y);
        if (event->button.button == SDL_BUTTON_LEFT) {
            answer_click(window, event->button.clicks);
        } else if (event->button.button == SDL_BUTTON_MIDDLE) {
            paste(window);
        }
        break;
    case SDL_MOUSEBUTTONUP:
        window->is_selecting = false;
        scene->pressed = CONTROL_NONE;
        break;
    case SDL_MOUSEWHEEL:
        if (box_holds(scene->layout.controls[CONTROL_SPEED], scene->pointer)) {
            window_turn_speed(window, event->wheel.y);
        } else {
            scroll(window, event->wheel.y * LINES_A_NOTCH);
        }
        break;
    case SDL_DROPFILE:
        answer_drop(window, event->drop.file);
        break;
    default:
        break;
    }
}
