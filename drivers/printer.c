/* The 1742 line printer. It has 64 characters, and takes a line at a time into its own buffer. */
#include "drivers/channel.h"
#include "drivers/drivers.h"

enum {
    PRINTER_DATA = 0x0200,
    PRINTER_CONTROL = 0x0201,
    PRINT = 0x0020,
    SINGLE_SPACE = 1,
    COLUMNS = 136,
    LOWER_CASE = 0x60, /* this column of ASCII and the next print as the two before them */
    DELETE = 0x7F,
    MOST_POLLS = 30000,
};

static uint16_t *line_start;

static void stall_before_line(struct transfer *transfer, enum failure failure)
{
    transfer->next = line_start;
    transfer->low_half = false;
    transfer_stall(transfer, failure);
}

static bool await_data(void)
{
    for (int16_t polls = 0; polls < MOST_POLLS; polls++) {
        if ((channel_in(PRINTER_CONTROL) & STATUS_DATA) != 0) {
            return true;
        }
    }
    return false;
}

static bool send(int16_t code)
{
    return channel_out((uint16_t)code, PRINTER_DATA) && await_data();
}

/* The printer would drop what it has no type for, and the later columns would shift. */
static int16_t printable(int16_t byte)
{
    if (byte < ' ') {
        return ' ';
    }
    if (byte >= DELETE) {
        return '?';
    }
    return byte >= LOWER_CASE ? (int16_t)(byte - ('a' - 'A')) : byte;
}

void printer_start(struct transfer *transfer)
{
    line_start = transfer->next;
    transfer->stalled = false;
    /* Printing does not empty the printer's buffer. */
    channel_out(CLEAR_CONTROLLER, PRINTER_CONTROL);
    transfer->status = channel_in(PRINTER_CONTROL);
    transfer->patience = DEVICE_PATIENCE;
    bool taken = (transfer->status & STATUS_READY) != 0 && await_data() && send(SINGLE_SPACE);
    for (int16_t column = 0; taken && column < COLUMNS && !rest_is_blank(transfer); column++) {
        taken = send(printable(take_byte(transfer)));
    }
    if (!taken || !channel_out(PRINT | CLEAR_INTERRUPTS | INTERRUPT_ON_END | INTERRUPT_ON_ALARM,
                               PRINTER_CONTROL)) {
        stall_before_line(transfer, FAILURE_NOT_READY);
    }
}

void printer_service(struct transfer *transfer)
{
    const uint16_t status = channel_in(PRINTER_CONTROL);
    channel_out(CLEAR_INTERRUPTS, PRINTER_CONTROL);
    if (transfer == NULL) {
        return;
    }
    transfer->status = status;
    if ((status & (STATUS_ALARM | STATUS_END)) != STATUS_END) {
        stall_before_line(transfer, FAILURE_ALARM);
    } else if (rest_is_blank(transfer)) {
        transfer_end(transfer, OUTCOME_DONE);
    } else {
        printer_start(transfer);
    }
}
