/* The 1728/430's punch. */
#include "drivers/card.h"
#include "drivers/channel.h"
#include "drivers/drivers.h"

enum {
    PUNCH_DATA = 0x0540,
    PUNCH_CONTROL = 0x0541,
};

static int16_t columns_punched;
static uint16_t *card_start;

static void stall_before_card(struct transfer *transfer, enum failure failure)
{
    transfer->next = card_start;
    transfer->low_half = false;
    transfer_stall(transfer, failure);
}

void card_punch_start(struct transfer *transfer)
{
    columns_punched = 0;
    card_start = transfer->next;
    transfer->stalled = false;
    transfer->patience = DEVICE_PATIENCE;
    channel_out(CLEAR_CONTROLLER | CLEAR_INTERRUPTS, PUNCH_CONTROL);
    transfer->status = channel_in(PUNCH_CONTROL);
    if (!encode_card(transfer)) {
        stall_before_card(transfer, FAILURE_NO_PUNCH);
    } else if ((transfer->status & STATUS_READY) == 0 ||
               !channel_out(FEED_CARD | INTERRUPT_ON_DATA | INTERRUPT_ON_END | INTERRUPT_ON_ALARM,
                            PUNCH_CONTROL)) {
        stall_before_card(transfer, FAILURE_NOT_READY);
    }
}

void card_punch_service(struct transfer *transfer)
{
    const uint16_t status = channel_in(PUNCH_CONTROL);
    if (transfer != NULL && (status & STATUS_DATA) != 0 && columns_punched < CARD_COLUMNS) {
        channel_out(card[columns_punched++], PUNCH_DATA);
        return;
    }
    channel_out(CLEAR_INTERRUPTS, PUNCH_CONTROL);
    if (transfer == NULL) {
        return;
    }
    transfer->status = status;
    if ((status & STATUS_ALARM) != 0 || columns_punched < CARD_COLUMNS) {
        stall_before_card(transfer, FAILURE_ALARM);
    } else if (record_needs_another_card(transfer)) {
        card_punch_start(transfer);
    } else {
        transfer_end(transfer, OUTCOME_DONE);
    }
}
