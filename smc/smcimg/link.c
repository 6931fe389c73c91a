/* Where SMCMON enters SMCIMG. */
#include "smc/phases.h"

#include <cdc1700.h>

int16_t overlay_main(void)
{
    return (int16_t)smcimg();
}
