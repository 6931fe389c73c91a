/* Links each input, as preprocessed C, to a bare program. No files. */
#include "tools/cc/build.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct error error;
    build_and_discard(INPUT_C, data, size, &error);
    return 0;
}
