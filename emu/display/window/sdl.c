#include "emu/display/window/sdl.h"

#include "common/memory.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

#ifdef __APPLE__
#define LIBRARY "libSDL2-2.0.0.dylib"
#else
#define LIBRARY "libSDL2-2.0.so.0"
#endif

#define NO_DISPLAY                                                                                 \
    "--window: there is no display (%s). Without --window the console is this terminal"

struct sdl sdl;

static bool load(struct error *error)
{
    static const struct {
        const char *name;
        void *member;
    } functions[] = {
#define SDL_ENTRY(name) {"SDL_" #name, &sdl.name},
        EACH_SDL_FUNCTION(SDL_ENTRY)
#undef SDL_ENTRY
    };
    void *library = dlopen(LIBRARY, RTLD_NOW | RTLD_LOCAL);
    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        void *function = library != NULL ? dlsym(library, functions[i].name) : NULL;
        if (function == NULL) {
            return error_set(error, "--window needs SDL2: install the package libsdl2-2.0-0 (%s)",
                             dlerror());
        }
        memcpy(functions[i].member, &function, sizeof function);
    }
    return true;
}

static bool is_set(const char *variable)
{
    const char *value = getenv(variable);
    return value != NULL && value[0] != '\0';
}

bool sdl_driver_is(const char *name)
{
    return strcmp(sdl.GetCurrentVideoDriver(), name) == 0;
}

bool sdl_start(struct error *error)
{
    bool driver_is_chosen = is_set("SDL_VIDEODRIVER");
#ifndef __APPLE__
    if (!driver_is_chosen && !is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY")) {
        return error_set(error, NO_DISPLAY, "neither DISPLAY nor WAYLAND_DISPLAY is set");
    }
#endif
    if (!load(error)) {
        return false;
    }
    sdl.SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    sdl.SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    sdl.SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    sdl.SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    if (sdl.Init(SDL_INIT_VIDEO) != 0) {
        return error_set(error, NO_DISPLAY, sdl.GetError());
    }
    if (!driver_is_chosen && (sdl_driver_is("offscreen") || sdl_driver_is("dummy"))) {
        sdl.Quit();
        return error_set(error, NO_DISPLAY, "the one that the environment names cannot be opened");
    }
    return true;
}
