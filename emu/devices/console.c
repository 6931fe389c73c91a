#include "emu/devices/console.h"

enum {
    FUNCTION_WRITE_MODE = 0x0100,
    FUNCTION_READ_MODE = 0x0200,
    FUNCTION_MODES = FUNCTION_WRITE_MODE | FUNCTION_READ_MODE,

    STATUS_READ_MODE = 0x0200,
    STATUS_MOTOR_ON = 0x0400,
    STATUS_MANUAL_INTERRUPT = 0x0800,

    KEY_PARITY_BIT = 0x80,
    CHARACTER_MICROSECONDS = 1042, /* 9600 baud */
    POLLS_OF_A_WAIT = 16,
    MANUAL_TRIES = 100,
    MANUAL_RETRY_MICROSECONDS = 97,
};

bool console_has_keys(const struct console *console)
{
    return console->keys_taken < console->keys.length;
}

bool console_is_open(const struct console *console)
{
    return console->reading && !console->keyboard.will_wake && !console->manual_interrupt &&
           !has_status(&console->keyboard, STATUS_DATA);
}

bool console_is_polled(const struct console *console)
{
    return console->polls >= POLLS_OF_A_WAIT;
}

static void send_next_key(struct console *console)
{
    if (console->line_begun && console_has_keys(console) && console_is_open(console)) {
        wake_after(&console->keyboard, CHARACTER_MICROSECONDS);
    }
}

void console_queue(struct console *console, uint8_t key)
{
    buffer_append_byte(&console->keys, key);
    send_next_key(console);
}

void console_begin_line(struct console *console)
{
    console->line_begun = true;
    send_next_key(console);
}

static void begin_quiet(struct console *console)
{
    console->polls = 0;
    console->quiet_since = room_time(console->keyboard.room);
    machine_yield(console->keyboard.room->machine);
}

static uint8_t take_key(struct console *console)
{
    const uint8_t key = console->keys.bytes[console->keys_taken++];
    if (!console_has_keys(console)) {
        buffer_truncate(&console->keys, 0);
        console->keys_taken = 0;
    }
    console->line_begun = key != '\r' && key != KEY_MANUAL_INTERRUPT;
    begin_quiet(console);
    return key;
}

static void withdraw_key(struct console *console)
{
    drop_status(&console->keyboard, STATUS_BUSY | STATUS_DATA | STATUS_INTERRUPT);
    console->keyboard.will_wake = console->manual_tries > 0;
}

void console_interrupt(struct console *console)
{
    buffer_truncate(&console->keys, 0);
    console->keys_taken = 0;
    console->line_begun = false;
    console->manual_tries = MANUAL_TRIES;
    withdraw_key(console);
    wake_after(&console->keyboard, 1);
}

/* Between a handler's look at the status and its clear, a manual interrupt would be lost. */
static void try_manual_interrupt(struct console *console)
{
    if (--console->manual_tries > 0 && !console->keyboard.room->machine->interrupts_enabled) {
        wake_after(&console->keyboard, MANUAL_RETRY_MICROSECONDS);
        return;
    }
    console->manual_tries = 0;
    console->manual_interrupt = true;
}

void console_wake_keyboard(struct console *console)
{
    if (console->manual_tries > 0) {
        try_manual_interrupt(console);
    } else if (console->keys.bytes[console->keys_taken] == KEY_MANUAL_INTERRUPT) {
        take_key(console);
        console->manual_tries = MANUAL_TRIES;
        try_manual_interrupt(console);
    } else {
        drop_status(&console->keyboard, STATUS_EOP);
        raise_status(&console->keyboard, STATUS_BUSY | STATUS_DATA);
    }
}

void console_wake_screen(struct console *console)
{
    drop_status(&console->screen, STATUS_BUSY);
    raise_status(&console->screen, STATUS_DATA | STATUS_EOP);
}

static void count_poll(struct console *console)
{
    if (console_is_open(console) && ++console->polls == POLLS_OF_A_WAIT) {
        machine_yield(console->keyboard.room->machine);
    }
}

static uint16_t console_status(const struct console *console)
{
    const unsigned own =
        console->reading ? console->keyboard.status | STATUS_READ_MODE : console->screen.status;
    const unsigned manual =
        console->manual_interrupt ? STATUS_MANUAL_INTERRUPT | STATUS_INTERRUPT : 0;
    return (uint16_t)(own | manual | STATUS_READY | STATUS_MOTOR_ON);
}

bool console_input(struct console *console, unsigned number, uint16_t *a)
{
    count_poll(console);
    if (number == REGISTER_CONTROL) {
        *a = console_status(console);
        return true;
    }
    if (number != REGISTER_DATA || !has_status(&console->keyboard, STATUS_DATA)) {
        return false;
    }
    const uint8_t key = take_key(console);
    *a = key | KEY_PARITY_BIT;
    withdraw_key(console);
    raise_status(&console->keyboard, STATUS_EOP);
    console->show(console->context, key, true);
    send_next_key(console);
    return true;
}

static void select_mode(struct console *console, bool reading)
{
    if (reading != console->reading) {
        console->reading = reading;
        console->line_begun = false;
        begin_quiet(console);
        withdraw_key(console);
    }
}

static void clear_controller(struct console *console)
{
    withdraw_key(console);
    obey_common_function(&console->keyboard, FUNCTION_CLEAR_CONTROLLER);
    reset_controller(&console->screen);
    console->screen.status = STATUS_DATA;
    select_mode(console, true);
}

static void obey_interrupt_bits(struct console *console, uint16_t function)
{
    if (console->reading) {
        const uint16_t key_there = console->keyboard.status & STATUS_DATA;
        obey_common_function(&console->keyboard, function);
        console->keyboard.status |= key_there;
    } else {
        obey_common_function(&console->screen, function);
        raise_status(&console->screen, has_status(&console->screen, STATUS_BUSY) ? 0 : STATUS_DATA);
    }
}

static bool obey_function(struct console *console, uint16_t function)
{
    const unsigned mode = function & FUNCTION_MODES;
    const bool mode_refused = mode == FUNCTION_MODES || has_status(&console->screen, STATUS_BUSY);
    if ((function & FUNCTION_CLEAR_CONTROLLER) != 0) {
        clear_controller(console);
    }
    if ((function & FUNCTION_CLEARS) != 0) {
        if (console->manual_interrupt) {
            begin_quiet(console);
        }
        console->manual_interrupt = false;
    } else if (mode != 0 && !mode_refused) {
        select_mode(console, mode == FUNCTION_READ_MODE);
    } else if (mode != 0 && (function & FUNCTION_ENABLES) == 0) {
        return false;
    }
    obey_interrupt_bits(console, function);
    send_next_key(console);
    return true;
}

bool console_output(struct console *console, unsigned number, uint16_t a)
{
    if (number == REGISTER_CONTROL) {
        return obey_function(console, a);
    }
    if (number != REGISTER_DATA || has_status(&console->screen, STATUS_BUSY)) {
        return false;
    }
    console->polls = 0;
    console->screen.status = STATUS_BUSY;
    wake_after(&console->screen, CHARACTER_MICROSECONDS);
    console->show(console->context, a & 0x7F, false);
    return true;
}

void console_reset(struct console *console)
{
    reset_controller(&console->keyboard);
    reset_controller(&console->screen);
    console->screen.status = STATUS_DATA;
    console->reading = false;
    console->line_begun = false;
    console->manual_tries = 0;
    console->manual_interrupt = false;
    console->polls = 0;
}
