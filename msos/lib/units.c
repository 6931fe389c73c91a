/* The requests on logical units. */
#include "monitor.h"

#include <msos.h>

enum {
    MOTION_SHIFT = 12,
    NO_SECTOR = 0x7FFF,
};

static uint16_t ask_status(int16_t unit)
{
    static struct status_request list = {.code = REQUEST_WORD(REQUEST_STATUS)};
    list.unit = (uint16_t)unit;
    return monitor_request(&list);
}

uint16_t unit_status(int16_t unit)
{
    return ask_status(unit);
}

enum unit_kind unit_kind(int16_t unit)
{
    ask_status(unit);
    return (enum unit_kind)monitor_q;
}

static enum io_result carry_out(struct request_head *list, int16_t unit)
{
    list->unit = (uint16_t)unit;
    monitor_await(list);
    if ((list->unit & UNIT_WORD_ERROR) == 0) {
        return IO_DONE;
    }
    return (ask_status(unit) & STATUS_END_OF_FILE) != 0 ? IO_END_OF_FILE : IO_FAILED;
}

/* It names no sector, so on a disk unit it fails and touches nothing. */
static struct disk_request moving = {.sector_high = NO_SECTOR};

static enum io_result transfer(int16_t unit, const uint16_t *buffer, uint16_t words)
{
    moving.transfer.buffer = ADDRESS_OF(buffer);
    moving.transfer.words = words;
    return words != 0 ? carry_out(&moving.transfer.head, unit) : IO_FAILED;
}

static enum io_result read_words(int16_t unit, uint16_t *buffer, uint16_t *words)
{
    const enum io_result result = transfer(unit, buffer, *words);
    if (result != IO_DONE) {
        *words = 0;
    } else if ((moving.transfer.head.unit & UNIT_WORD_SHORT_READ) != 0) {
        const uint16_t *end = buffer + *words;
        *words = (uint16_t)((uint16_t *)(uintptr_t)end[-1] - buffer);
    }
    return result;
}

enum io_result unit_read(int16_t unit, uint16_t *buffer, uint16_t *words)
{
    moving.transfer.head.code = REQUEST_WORD(REQUEST_FREAD);
    return read_words(unit, buffer, words);
}

enum io_result unit_read_part(int16_t unit, uint16_t *buffer, uint16_t *words)
{
    moving.transfer.head.code = REQUEST_WORD(REQUEST_READ);
    return read_words(unit, buffer, words);
}

enum io_result unit_write(int16_t unit, const uint16_t *buffer, uint16_t words)
{
    moving.transfer.head.code = REQUEST_WORD(REQUEST_FWRITE);
    return transfer(unit, buffer, words);
}

enum io_result unit_write_part(int16_t unit, const uint16_t *buffer, uint16_t words)
{
    moving.transfer.head.code = REQUEST_WORD(REQUEST_WRITE);
    return transfer(unit, buffer, words);
}

enum io_result unit_motion(int16_t unit, enum motion motion)
{
    static struct motion_request list = {.head.code = REQUEST_WORD(REQUEST_MOTION)};
    list.motions = (uint16_t)((uint16_t)motion << MOTION_SHIFT);
    return carry_out(&list.head, unit);
}
