/*
 * The conversational display terminal, with the registers of the 1711 teletypewriter. A key stays
 * in the operator's queue until the guest has taken it, so none is ever overrun or cleared away.
 */
#ifndef EMU_DEVICES_CONSOLE_H
#define EMU_DEVICES_CONSOLE_H

#include "common/buffer.h"
#include "emu/devices/controller.h"

enum {
    KEY_MANUAL_INTERRUPT = 0x07,
};

struct console {
    struct controller keyboard;
    struct controller screen;
    bool reading;

    void (*show)(void *context, uint8_t character, bool is_echo);
    void *context;

    struct buffer keys;
    size_t keys_taken;
    bool line_begun;  /* keys follow each other unasked, up to Return */
    int manual_tries; /* above 0 while a manual interrupt is on its way */
    bool manual_interrupt;

    unsigned polls;       /* looks at the empty keyboard, with no other input or output between */
    uint64_t quiet_since; /* when read mode began or a key was last taken */
};

bool console_input(struct console *console, unsigned number, uint16_t *a);
bool console_output(struct console *console, unsigned number, uint16_t a);
void console_wake_keyboard(struct console *console);
void console_wake_screen(struct console *console);
void console_reset(struct console *console);

void console_queue(struct console *console, uint8_t key);
bool console_has_keys(const struct console *console);

/* In read mode, with no key there or on its way. */
bool console_is_open(const struct console *console);

/* Whether the guest keeps looking for a key. */
bool console_is_polled(const struct console *console);

/* Starts typing the queue, up to its next Return. */
void console_begin_line(struct console *console);

void console_interrupt(struct console *console);

#endif
