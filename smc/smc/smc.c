/* Phase 1. *SMC starts here. It brings in SMCMON, and stays in core to load the other phases. */
#include "smc/smc/load.h"

#include <msos.h>
#include <stddef.h>

const struct overlay_header *monitor;

const struct overlay_header *load(const uint16_t *name, uint16_t *address)
{
    const uint16_t *top = core_end();
    if (address >= top || !gtfile(name, address, (uint16_t)(top - address))) {
        return NULL;
    }
    return (const struct overlay_header *)address;
}

int main(void)
{
    static const uint16_t no_monitor[] = PACKED("SMCMON CANNOT BE LOADED ");

    monitor = load(PACKED("SMCMON"), program_end);
    if (monitor == NULL) {
        unit_write(STANDARD_LIST | UNIT_ASCII, no_monitor, WORDS_OF(no_monitor) - 1);
        return 1;
    }
    return monitor->entry();
}
