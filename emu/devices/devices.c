#include "emu/devices/devices.h"

enum {
    EQUIPMENT_LOW_SPEED = 1,
    EQUIPMENT_DISK = 3,
    EQUIPMENT_PRINTER = 4,
    EQUIPMENT_MAGTAPE = 7,
    EQUIPMENT_CARDS = 10,
    EQUIPMENT_CLOCK = 13,

    Q_STATION = 0x70,
    Q_DIRECTOR = 0x0F,
};

/* An equipment with no stations takes all of Q's low seven bits as a register number. */
static const struct address {
    unsigned equipment;
    unsigned station_bits;
} addresses[STATION_COUNT] = {
    [STATION_KEYBOARD] = {EQUIPMENT_LOW_SPEED, 0x10},
    [STATION_SCREEN] = {EQUIPMENT_LOW_SPEED, 0x10},
    [STATION_PAPER_READER] = {EQUIPMENT_LOW_SPEED, 0x20},
    [STATION_PAPER_PUNCH] = {EQUIPMENT_LOW_SPEED, 0x40},
    [STATION_DISK] = {EQUIPMENT_DISK, 0},
    [STATION_PRINTER] = {EQUIPMENT_PRINTER, 0},
    [STATION_MAGTAPE] = {EQUIPMENT_MAGTAPE, 0},
    [STATION_CARD_READER] = {EQUIPMENT_CARDS, 0x20},
    [STATION_CARD_PUNCH] = {EQUIPMENT_CARDS, 0x40},
    [STATION_CLOCK] = {EQUIPMENT_CLOCK, 0},
};

static void schedule(struct wire *wire)
{
    struct machine *machine = wire->devices->room.machine;
    if (wire->controller->will_wake) {
        const uint64_t due = cycles_from_microseconds(wire->controller->wake_time);
        if (!wire->event.scheduled || wire->event.due != due) {
            machine_schedule(machine, &wire->event,
                             due > machine->cycles ? due - machine->cycles : 0);
        }
    } else if (wire->event.scheduled) {
        machine_cancel(machine, &wire->event);
    }
}

/* Brings the events and the interrupt line up to date, given the equipment's first station. */
static void settle(struct devices *devices, enum station first)
{
    const unsigned equipment = addresses[first].equipment;
    bool raised = equipment == EQUIPMENT_LOW_SPEED && devices->console.manual_interrupt;
    for (enum station station = first;
         station < STATION_COUNT && addresses[station].equipment == equipment; station++) {
        schedule(&devices->wires[station]);
        raised = raised || has_status(devices->wires[station].controller, STATUS_INTERRUPT);
    }
    machine_set_line(devices->room.machine, equipment, raised);
}

static enum station first_of_equipment(enum station station)
{
    while (station > 0 && addresses[station - 1].equipment == addresses[station].equipment) {
        station--;
    }
    return station;
}

static void wake(void *context)
{
    struct wire *wire = context;
    struct devices *devices = wire->devices;
    wire->controller->will_wake = false;
    switch (wire->station) {
    case STATION_KEYBOARD:
        console_wake_keyboard(&devices->console);
        break;
    case STATION_SCREEN:
        console_wake_screen(&devices->console);
        break;
    case STATION_PAPER_READER:
        paper_reader_wake(&devices->paper_reader);
        break;
    case STATION_PAPER_PUNCH:
        paper_punch_wake(&devices->paper_punch);
        break;
    case STATION_DISK:
        disk_wake(&devices->disk);
        break;
    case STATION_PRINTER:
        printer_wake(&devices->printer);
        break;
    case STATION_MAGTAPE:
        magtape_wake(&devices->magtape);
        break;
    case STATION_CARD_READER:
        card_reader_wake(&devices->card_reader);
        break;
    case STATION_CARD_PUNCH:
        card_punch_wake(&devices->card_punch);
        break;
    default:
        clock_wake(&devices->clock);
    }
    settle(devices, first_of_equipment(wire->station));
}

static bool input(struct devices *devices, enum station station, unsigned number, uint16_t *a)
{
    switch (station) {
    case STATION_PAPER_READER:
        return paper_reader_input(&devices->paper_reader, number, a);
    case STATION_PAPER_PUNCH:
        return paper_punch_input(&devices->paper_punch, number, a);
    case STATION_DISK:
        return disk_input(&devices->disk, number, a);
    case STATION_PRINTER:
        return printer_input(&devices->printer, number, a);
    case STATION_MAGTAPE:
        return magtape_input(&devices->magtape, number, a);
    case STATION_CARD_READER:
        return card_reader_input(&devices->card_reader, number, a);
    case STATION_CARD_PUNCH:
        return card_punch_input(&devices->card_punch, number, a);
    case STATION_CLOCK:
        return clock_input(&devices->clock, number, a);
    default:
        return console_input(&devices->console, number, a);
    }
}

static bool output(struct devices *devices, enum station station, unsigned number, uint16_t a)
{
    switch (station) {
    case STATION_PAPER_READER:
        return paper_reader_output(&devices->paper_reader, number, a);
    case STATION_PAPER_PUNCH:
        return paper_punch_output(&devices->paper_punch, number, a);
    case STATION_DISK:
        return disk_output(&devices->disk, number, a);
    case STATION_PRINTER:
        return printer_output(&devices->printer, number, a);
    case STATION_MAGTAPE:
        return magtape_output(&devices->magtape, number, a);
    case STATION_CARD_READER:
        return card_reader_output(&devices->card_reader, number, a);
    case STATION_CARD_PUNCH:
        return card_punch_output(&devices->card_punch, number, a);
    case STATION_CLOCK:
        return clock_output(&devices->clock, number, a);
    default:
        return console_output(&devices->console, number, a);
    }
}

/* STATION_COUNT if the equipment has no such station. */
static enum station addressed_station(enum station first, uint16_t q)
{
    for (enum station station = first;
         station < STATION_COUNT && addresses[station].equipment == addresses[first].equipment;
         station++) {
        if (addresses[station].station_bits == 0 ||
            addresses[station].station_bits == (q & Q_STATION)) {
            return station;
        }
    }
    return STATION_COUNT;
}

static bool is_forbidden(enum station station, unsigned number, const struct io *io)
{
    return io->unprotected && station != STATION_KEYBOARD && station != STATION_CLOCK &&
           (io->output || number != REGISTER_CONTROL);
}

static enum io_answer transfer(void *context, struct io *io)
{
    const struct wire *first = context;
    struct devices *devices = first->devices;
    const enum station station = addressed_station(first->station, io->q);
    if (station == STATION_COUNT) {
        return IO_INTERNAL_REJECT;
    }
    const unsigned number =
        io->q & (addresses[station].station_bits != 0 ? Q_DIRECTOR : Q_STATION | Q_DIRECTOR);
    if (is_forbidden(station, number, io) || devices->room.trouble != TROUBLE_NONE) {
        return IO_REJECT;
    }
    if (station != STATION_CLOCK) {
        devices->last_use = devices->room.machine->cycles;
        devices->console.polls = station == STATION_KEYBOARD ? devices->console.polls : 0;
    }
    const bool accepted = io->output ? output(devices, station, number, io->a)
                                     : input(devices, station, number, &io->a);
    settle(devices, first->station);
    return accepted ? IO_REPLY : IO_REJECT;
}

static void master_clear(void *context)
{
    struct devices *devices = ((struct wire *)context)->devices;
    console_reset(&devices->console);
    reset_controller(&devices->paper_reader.controller);
    reset_controller(&devices->paper_punch.controller);
    disk_reset(&devices->disk);
    printer_reset(&devices->printer);
    magtape_reset(&devices->magtape);
    reset_controller(&devices->card_reader.controller);
    reset_controller(&devices->card_punch.controller);
    clock_reset(&devices->clock);
    for (enum station station = 0; station < STATION_COUNT; station++) {
        settle(devices, first_of_equipment(station));
    }
    devices->last_use = devices->room.machine->cycles;
}

void devices_connect(struct devices *devices, struct machine *machine)
{
    struct controller *const controllers[STATION_COUNT] = {
        [STATION_KEYBOARD] = &devices->console.keyboard,
        [STATION_SCREEN] = &devices->console.screen,
        [STATION_PAPER_READER] = &devices->paper_reader.controller,
        [STATION_PAPER_PUNCH] = &devices->paper_punch.controller,
        [STATION_DISK] = &devices->disk.controller,
        [STATION_PRINTER] = &devices->printer.controller,
        [STATION_MAGTAPE] = &devices->magtape.controller,
        [STATION_CARD_READER] = &devices->card_reader.controller,
        [STATION_CARD_PUNCH] = &devices->card_punch.controller,
        [STATION_CLOCK] = &devices->clock.controller,
    };
    devices->room.machine = machine;
    for (enum station station = 0; station < STATION_COUNT; station++) {
        struct wire *wire = &devices->wires[station];
        *wire = (struct wire){
            devices, station, controllers[station], {.happen = wake, .context = wire}};
        wire->controller->room = &devices->room;
        if (station == first_of_equipment(station)) {
            /* One equipment's share of the master clear is to clear them all. */
            machine_connect(machine, addresses[station].equipment,
                            (struct equipment){transfer, station == 0 ? master_clear : NULL, wire});
        }
    }
    master_clear(devices->wires);
}

void devices_notice_console(struct devices *devices)
{
    settle(devices, STATION_KEYBOARD);
}

bool devices_are_busy(const struct devices *devices)
{
    for (enum station station = 0; station < STATION_COUNT; station++) {
        if (station != STATION_CLOCK && devices->wires[station].controller->will_wake) {
            return true;
        }
    }
    return false;
}
