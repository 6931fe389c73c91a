#include "emu/devices/printer.h"

enum {
    FUNCTION_PRINT = 0x0020,

    MOTION_LINES = 0x03,
    MOTION_FORMAT_TAPE = 0x40,

    CHARACTER_MICROSECONDS = 6,
    LINE_MICROSECONDS = 200000, /* 300 lines a minute */
};

bool printer_is_ready(const struct printer *printer)
{
    return printer->tray.stacker != NULL ? tray_is_ready(&printer->tray)
                                         : !printer->tray.state.offline;
}

static void put_text(struct printer *printer, const uint8_t *text, size_t length)
{
    if (printer->tray.stacker != NULL) {
        tray_add(&printer->tray, printer->controller.room, text, length);
    } else {
        printer->show(printer->context, text, length);
    }
}

/* The first line of motion is the newline that has already followed the last line printed. */
static void move_paper(struct printer *printer, uint16_t code)
{
    unsigned lines = (code & MOTION_FORMAT_TAPE) != 0 ? 1 : code & MOTION_LINES;
    for (; lines > 0 && printer_is_ready(printer); lines--) {
        if (printer->lines_moved > 0) {
            put_text(printer, (const uint8_t *)"\n", 1);
        }
        printer->lines_moved = 1;
    }
}

static void empty_line(struct printer *printer)
{
    printer->has_motion_code = false;
    printer->columns = 0;
}

static void print_line(struct printer *printer)
{
    drop_status(&printer->controller, STATUS_INTERRUPT | STATUS_EOP | STATUS_ALARM);
    if (!printer_is_ready(printer)) {
        raise_status(&printer->controller, STATUS_EOP | STATUS_ALARM);
        return;
    }
    while (printer->columns > 0 && printer->line[printer->columns - 1] == ' ') {
        printer->columns--;
    }
    printer->line[printer->columns] = '\n';
    put_text(printer, printer->line, printer->columns + 1);
    empty_line(printer);
    printer->lines_moved = 0;
    printer->tray.state.transfers++;
    printer->tray.state.busy_microseconds += LINE_MICROSECONDS;
    printer->printing = true;
    printer->controller.status |= STATUS_BUSY;
    wake_after(&printer->controller, LINE_MICROSECONDS);
}

void printer_wake(struct printer *printer)
{
    drop_status(&printer->controller, STATUS_BUSY);
    raise_status(&printer->controller, STATUS_DATA | (printer->printing ? STATUS_EOP : 0));
    printer->printing = false;
}

static void obey_function(struct printer *printer, uint16_t function)
{
    struct controller *controller = &printer->controller;
    obey_common_function(controller, function);
    if ((function & FUNCTION_CLEARS) != 0) {
        controller->status |= STATUS_DATA | (printer->printing ? 0 : STATUS_EOP);
    }
    if ((function & FUNCTION_CLEAR_CONTROLLER) != 0) {
        empty_line(printer);
    }
    if ((function & FUNCTION_ENABLE_DATA) != 0 && has_status(controller, STATUS_DATA)) {
        controller->status |= STATUS_INTERRUPT;
    }
    if ((function & FUNCTION_PRINT) != 0) {
        print_line(printer);
    }
}

static void take_data(struct printer *printer, uint16_t word)
{
    const uint8_t character = word & 0x7F;
    if (!printer->has_motion_code) {
        printer->has_motion_code = true;
        move_paper(printer, word);
    } else if (character >= ' ' && character <= '_' && printer->columns < PRINTER_COLUMNS) {
        printer->line[printer->columns++] = character;
    }
    drop_status(&printer->controller, STATUS_DATA);
    if (!printer->printing) {
        printer->controller.status |= STATUS_BUSY;
        wake_after(&printer->controller, CHARACTER_MICROSECONDS);
    }
}

bool printer_output(struct printer *printer, unsigned number, uint16_t a)
{
    if (number == REGISTER_DATA) {
        take_data(printer, a);
    } else if (number == REGISTER_CONTROL) {
        obey_function(printer, a);
    }
    return number <= REGISTER_CONTROL;
}

bool printer_input(struct printer *printer, unsigned number, uint16_t *a)
{
    if (number == REGISTER_CONTROL) {
        *a = printer->controller.status | (printer_is_ready(printer) ? STATUS_READY : 0);
    }
    return number == REGISTER_CONTROL;
}

void printer_reset(struct printer *printer)
{
    reset_controller(&printer->controller);
    printer->controller.status = STATUS_DATA | STATUS_EOP;
    printer->printing = false;
    empty_line(printer);
}
