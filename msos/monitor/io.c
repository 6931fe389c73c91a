#include "msos/monitor/io.h"

#include "drivers/drivers.h"
#include "msos/monitor/events.h"
#include "msos/monitor/job.h"
#include "msos/monitor/operator.h"

void io_wait(void)
{
    if (manual_interrupt) {
        attend_manual_interrupt();
    } else if (job.stopped && LOW_CORE(CORE_CONSOLE_WAIT) != CONSOLE_BUSY) {
        busy_with[KIND_CONSOLE]->outcome = OUTCOME_ERROR;
        console_abandon();
    } else {
        await_event();
    }
}

void io_start(struct transfer *transfer)
{
    while (busy_with[transfer->kind] != NULL) {
        io_wait();
    }
    start_transfer(transfer);
}

void io_await(const struct transfer *transfer)
{
    while (transfer->outcome == OUTCOME_PENDING) {
        io_wait();
    }
}

void io_await_words(const uint16_t *first, const uint16_t *end)
{
    for (struct transfer **busy = busy_with + KIND_CONSOLE; busy != busy_with + KIND_DUMMY;
         busy++) {
        const struct transfer *transfer = *busy;
        if (transfer != NULL && transfer->buffer < end && transfer->end > first) {
            io_await(transfer);
        }
    }
}

/* A read that failed has moved the tape past its record. */
static bool back_over_record(struct transfer *transfer)
{
    if (transfer->kind != KIND_TAPE || transfer->operation != OPERATION_READ ||
        transfer->failure == FAILURE_NOT_READY) {
        return true;
    }
    transfer->operation = OPERATION_MOTION;
    transfer->motion = MOTION_BACKSPACE;
    io_start(transfer);
    io_await(transfer);
    transfer->operation = OPERATION_READ;
    return transfer->outcome == OUTCOME_DONE;
}

void io_recover(struct transfer *transfer)
{
    if (ask_for_action(transfer) && back_over_record(transfer)) {
        io_start(transfer);
    } else {
        transfer->outcome = OUTCOME_ERROR;
    }
}

bool io_finish(struct transfer *transfer)
{
    for (;;) {
        io_await(transfer);
        if (transfer->outcome != OUTCOME_FAILED) {
            return transfer->outcome == OUTCOME_DONE;
        }
        io_recover(transfer);
    }
}
