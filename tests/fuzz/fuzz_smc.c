/* Types each input at *SMC, on the emulated machine, in either size of core. */
#include "tests/fuzz/typist.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    type_at_msos("*JOB\n*SMC\n", size % 2 != 0, data, size);
    return 0;
}
