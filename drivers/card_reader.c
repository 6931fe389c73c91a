/* The 1728/430's reader. Columns come too fast to decode, so the card is gathered first. */
#include "drivers/card.h"
#include "drivers/channel.h"
#include "drivers/drivers.h"

enum {
    READER_DATA = 0x0520,
    READER_CONTROL = 0x0521,
    STATUS_READ_ERROR = 0x0100,
};

static int16_t columns_read;
static bool first_card;

static void feed(struct transfer *transfer)
{
    columns_read = 0;
    transfer->patience = DEVICE_PATIENCE;
    channel_out(CLEAR_CONTROLLER | CLEAR_INTERRUPTS, READER_CONTROL);
    transfer->status = channel_in(READER_CONTROL);
    if ((transfer->status & STATUS_READY) == 0 ||
        !channel_out(FEED_CARD | INTERRUPT_ON_DATA | INTERRUPT_ON_END | INTERRUPT_ON_ALARM,
                     READER_CONTROL)) {
        transfer_stall(transfer, FAILURE_NOT_READY);
    }
}

void card_reader_start(struct transfer *transfer)
{
    if (!transfer->stalled) {
        first_card = true;
    }
    transfer->stalled = false;
    feed(transfer);
}

void card_reader_service(struct transfer *transfer)
{
    const uint16_t status = channel_in(READER_CONTROL);
    if (transfer != NULL && (status & STATUS_DATA) != 0 && columns_read < CARD_COLUMNS) {
        card[columns_read++] = channel_in(READER_DATA);
        return;
    }
    channel_out(CLEAR_INTERRUPTS, READER_CONTROL);
    if (transfer == NULL) {
        return;
    }
    transfer->status = status;
    if ((status & STATUS_READ_ERROR) != 0) {
        transfer_fail(transfer, FAILURE_PARITY);
    } else if ((status & STATUS_LOST_DATA) != 0 || columns_read < CARD_COLUMNS) {
        transfer_fail(transfer, FAILURE_LOST_DATA);
    } else {
        decode_card(transfer, first_card);
        first_card = false;
        if (transfer->outcome == OUTCOME_PENDING) {
            feed(transfer);
        }
    }
}
