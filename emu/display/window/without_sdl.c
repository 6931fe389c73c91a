/* Takes the place of the rest of this folder in a build without SDL2. */
#include "emu/display/seat.h"

bool window_prepare(struct error *error)
{
    return error_set(error, "--window: this cyber18 was built without SDL2. Install the packages "
                            "libsdl2-dev and pkg-config, and run make again");
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the real one writes to it */
bool sit_at_window(struct session *session, enum session_state *ending, struct error *error)
{
    (void)session;
    (void)ending;
    return window_prepare(error);
}
