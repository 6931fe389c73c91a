/* Types each input at the job processor, on the emulated machine. */
#include "tests/fuzz/typist.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    type_at_msos("", false, data, size);
    return 0;
}
