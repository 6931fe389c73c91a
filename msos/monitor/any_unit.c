#include "msos/monitor/any_unit.h"

#include "drivers/pseudo_tape.h"
#include "msos/monitor/io.h"
#include "msos/monitor/operator.h"

bool perform_transfer(struct transfer *transfer)
{
    if (transfer->kind != KIND_PSEUDO_TAPE) {
        io_start(transfer);
        return io_finish(transfer);
    }
    do {
        pseudo_tape_perform(transfer);
    } while (transfer->outcome == OUTCOME_FAILED && ask_for_action(transfer));
    if (transfer->outcome == OUTCOME_FAILED) {
        transfer->outcome = OUTCOME_ERROR;
    }
    return transfer->outcome == OUTCOME_DONE;
}
