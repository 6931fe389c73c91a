/* The 1721 paper tape reader. It is stopped for each frame, since any frame may be the last. */
#include "drivers/channel.h"
#include "drivers/drivers.h"
#include "drivers/paper_tape.h"

enum {
    READER_DATA = 0x00A0,
    READER_CONTROL = 0x00A1,
    CHARACTER_MASK = 0x7F, /* the eighth hole is parity */
    RUBOUT = 0x7F,
};

static bool record_begun;
static bool after_return;

static enum record_part part;
static bool have_high_frame;
static uint16_t word;
static uint16_t words_left;
static uint16_t sum;

/* LF ends a line too, so that a text file from the host reads as it looks. */
static void take_character(struct transfer *transfer, int16_t character)
{
    if (character == 0 || character == RUBOUT) {
        return;
    }
    const bool ends_line = character == '\r' || (character == '\n' && !after_return);
    after_return = character == '\r';
    if (ends_line) {
        finish_record(transfer);
    } else if (character != '\n') {
        record_begun = true;
        put_byte(transfer, character);
    }
}

static void take_word(struct transfer *transfer)
{
    sum += word;
    if (part == PART_HEADER) {
        words_left = word ^ 0xFFFFU;
        part = PART_DATA;
    } else if (words_left != 0) {
        words_left--;
        if (transfer->next != transfer->end) {
            *transfer->next++ = word;
        }
    } else if (sum == 0) {
        transfer_end(transfer, OUTCOME_DONE);
    } else {
        transfer_fail(transfer, FAILURE_CHECKSUM);
    }
}

static void take_frame(struct transfer *transfer, uint16_t frame)
{
    if (frame != 0 && !(transfer->formatted && transfer->ascii) && after_return) {
        after_return = false;
        if ((frame & CHARACTER_MASK) == '\n') {
            return; /* it belongs to the line of text before */
        }
    }
    if (!transfer->formatted) {
        record_begun = true;
        put_byte(transfer, (int16_t)frame);
        if (transfer->next == transfer->end) {
            finish_record(transfer);
        }
    } else if (transfer->ascii) {
        take_character(transfer, (int16_t)(frame & CHARACTER_MASK));
    } else if (record_begun || frame != 0) { /* blank frames before a record are leader */
        record_begun = true;
        word = (uint16_t)(word << 8 | frame);
        have_high_frame = !have_high_frame;
        if (!have_high_frame) {
            take_word(transfer);
        }
    }
}

static void tape_ran_out(struct transfer *transfer)
{
    if (!record_begun) {
        transfer_end(transfer, OUTCOME_END_OF_FILE);
    } else if (transfer->ascii || !transfer->formatted) {
        finish_record(transfer);
    } else {
        transfer_fail(transfer, FAILURE_END_OF_MEDIUM);
    }
}

static void ask_for_frame(struct transfer *transfer)
{
    transfer->patience = DEVICE_PATIENCE;
    channel_out(START_MOTION | INTERRUPT_ON_DATA | INTERRUPT_ON_ALARM, READER_CONTROL);
}

void paper_reader_start(struct transfer *transfer)
{
    if (!transfer->stalled) {
        record_begun = false;
        part = PART_HEADER;
        have_high_frame = false;
        sum = 0;
    }
    transfer->stalled = false;
    channel_out(CLEAR_CONTROLLER, READER_CONTROL);
    transfer->status = channel_in(READER_CONTROL);
    if ((transfer->status & STATUS_READY) == 0) {
        transfer_stall(transfer, FAILURE_NOT_READY);
    } else {
        ask_for_frame(transfer);
    }
}

bool paper_reader_service(struct transfer *transfer)
{
    const uint16_t status = channel_in(READER_CONTROL);
    if ((status & STATUS_INTERRUPT) == 0) {
        return false;
    }
    channel_out(STOP_MOTION, READER_CONTROL);
    const uint16_t frame = channel_in(READER_DATA);
    channel_out(CLEAR_INTERRUPTS, READER_CONTROL);
    if (transfer == NULL) {
        return true;
    }
    transfer->status = status;
    if ((status & STATUS_READY) == 0) {
        transfer_stall(transfer, FAILURE_NOT_READY);
    } else if ((status & STATUS_DATA) != 0) {
        take_frame(transfer, frame);
    } else {
        tape_ran_out(transfer);
    }
    if (transfer->outcome == OUTCOME_PENDING) {
        ask_for_frame(transfer);
    }
    return true;
}
