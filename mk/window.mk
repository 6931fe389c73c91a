# The window. Only SDL2's headers are used here: the library is loaded when a window is asked for.
# Without the headers, or with SDL_FLAGS= on the command line, --window says what to install.

SDL_FLAGS := $(patsubst -I%,-isystem %,$(shell pkg-config --cflags sdl2 2>/dev/null))

WINDOW_OBJECTS := $(call objects_in,emu/display/window)
NEEDS_SDL := $(addprefix %/,controls.o events.o sdl.o window.o)

$(EMU_LIB): $(filter-out $(if $(SDL_FLAGS),%/without_sdl.o,$(NEEDS_SDL)),$(WINDOW_OBJECTS))
$(WINDOW_OBJECTS) $(BUILD)/obj/tests/emu/display/test_window.o: HOST_FLAGS += $(SDL_FLAGS)

# Rewritten only when it would differ, so that installing SDL2 makes the next build take it up.
$(WINDOW_OBJECTS): $(BUILD)/obj/sdl-flags
$(BUILD)/obj/sdl-flags: look-for-sdl
	@mkdir -p $(@D) && echo '$(SDL_FLAGS)' | cmp -s - $@ || echo '$(SDL_FLAGS)' >$@

ifneq ($(SDL_FLAGS),)
LDLIBS += -ldl
$(BUILD)/tests/emu/display/test_window: private LDLIBS += $(shell pkg-config --libs sdl2)
endif

.PHONY: look-for-sdl watch

watch: all
	@rm -f $(BUILD)/watch.tap
	@$(BUILD)/cyber18 tape create --block 200 $(BUILD)/watch.tap tests/data/sample-runs/descending.cards
	$(BUILD)/cyber18 run --window --core 32k --attach-ro mt2=$(BUILD)/watch.tap --script examples/watch.script
