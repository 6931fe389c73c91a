/* The 1723 paper tape punch. */
#include "drivers/channel.h"
#include "drivers/drivers.h"
#include "drivers/paper_tape.h"

enum {
    PUNCH_DATA = 0x00C0,
    PUNCH_CONTROL = 0x00C1,
    RETURN_AND_LINE_FEED = '\r' << 8 | '\n',
    NO_FRAME = -1,
};

static enum record_part part;
static int16_t low_frame;
static uint16_t sum;

static bool next_word(struct transfer *transfer, uint16_t *word)
{
    if (part == PART_HEADER) {
        *word = (uint16_t)(transfer->end - transfer->buffer) ^ 0xFFFFU;
        part = PART_DATA;
    } else if (transfer->next != transfer->end) {
        *word = *transfer->next++;
    } else if (part == PART_DATA && transfer->formatted) {
        *word = transfer->ascii ? RETURN_AND_LINE_FEED : (uint16_t)(0 - sum);
        part = PART_NONE;
    } else {
        return false;
    }
    sum += *word;
    return true;
}

static int16_t next_frame(struct transfer *transfer)
{
    int16_t frame = low_frame;
    uint16_t word = 0;
    low_frame = NO_FRAME;
    if (frame == NO_FRAME && next_word(transfer, &word)) {
        frame = (int16_t)(word >> 8);
        low_frame = (int16_t)(word & 0xFF);
    }
    return frame;
}

void paper_punch_start(struct transfer *transfer)
{
    if (!transfer->stalled) {
        part = transfer->formatted && !transfer->ascii ? PART_HEADER : PART_DATA;
        low_frame = NO_FRAME;
        sum = 0;
    }
    transfer->stalled = false;
    channel_out(CLEAR_CONTROLLER, PUNCH_CONTROL);
    transfer->status = channel_in(PUNCH_CONTROL);
    if ((transfer->status & STATUS_READY) == 0) {
        transfer_stall(transfer, FAILURE_NOT_READY);
    } else {
        channel_out(START_MOTION | INTERRUPT_ON_DATA | INTERRUPT_ON_ALARM, PUNCH_CONTROL);
    }
}

bool paper_punch_service(struct transfer *transfer)
{
    const uint16_t status = channel_in(PUNCH_CONTROL);
    if ((status & STATUS_INTERRUPT) == 0) {
        return false;
    }
    if (transfer != NULL) {
        transfer->status = status;
        transfer->patience = DEVICE_PATIENCE;
        const bool sound = (status & (STATUS_READY | STATUS_ALARM)) == STATUS_READY;
        const int16_t frame = sound ? next_frame(transfer) : NO_FRAME;
        if (!sound) {
            transfer_stall(transfer, FAILURE_ALARM);
        } else if (frame == NO_FRAME) {
            transfer_end(transfer, OUTCOME_DONE);
        } else {
            channel_out((uint16_t)frame, PUNCH_DATA);
            return true;
        }
    }
    channel_out(STOP_MOTION, PUNCH_CONTROL);
    channel_out(CLEAR_INTERRUPTS, PUNCH_CONTROL);
    return true;
}
