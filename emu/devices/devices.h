/* All of a machine's controllers, wired to its A/Q channel, interrupt lines and event queue. */
#ifndef EMU_DEVICES_DEVICES_H
#define EMU_DEVICES_DEVICES_H

#include "emu/devices/cards.h"
#include "emu/devices/clock.h"
#include "emu/devices/console.h"
#include "emu/devices/disk.h"
#include "emu/devices/magtape.h"
#include "emu/devices/paper_tape.h"
#include "emu/devices/printer.h"
#include "emu/machine/machine.h"

/* Each has a controller's state and an event of its own. */
enum station {
    STATION_KEYBOARD,
    STATION_SCREEN,
    STATION_PAPER_READER,
    STATION_PAPER_PUNCH,
    STATION_DISK,
    STATION_PRINTER,
    STATION_MAGTAPE,
    STATION_CARD_READER,
    STATION_CARD_PUNCH,
    STATION_CLOCK,
    STATION_COUNT,
};

struct wire {
    struct devices *devices;
    enum station station;
    struct controller *controller;
    struct event event;
};

struct devices {
    struct room room;
    struct console console;
    struct paper_reader paper_reader;
    struct paper_punch paper_punch;
    struct disk disk;
    struct printer printer;
    struct magtape magtape;
    struct card_reader card_reader;
    struct card_punch card_punch;
    struct clock clock;

    struct wire wires[STATION_COUNT];
    uint64_t last_use; /* the cycle in which the guest last addressed anything but the clock */
};

/* The devices start zeroed, and must not move afterwards. The caller supplies their media. */
void devices_connect(struct devices *devices, struct machine *machine);

/* Tells the machine of a change that the operator has made at the console. */
void devices_notice_console(struct devices *devices);

/* Whether anything but the clock has work under way. */
bool devices_are_busy(const struct devices *devices);

#endif
