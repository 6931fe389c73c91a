/* Types each input at *SMX, on the emulated machine. */
#include "tests/fuzz/typist.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    type_at_msos("*JOB\n*SMX\n", false, data, size);
    return 0;
}
