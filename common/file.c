#include "common/file.h"

#include <stdio.h>

bool file_read(const char *path, size_t limit, struct buffer *contents, struct error *error)
{
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        return error_from_errno(error, path, "open");
    }
    uint8_t chunk[1 << 16];
    size_t total = 0;
    size_t length = 0;
    while (total <= limit && (length = fread(chunk, 1, sizeof chunk, file)) > 0) {
        buffer_append(contents, chunk, length);
        total += length;
    }
    bool read = true;
    if (ferror(file)) {
        read = error_from_errno(error, path, "read");
    } else if (total > limit) {
        read = error_set(error, "%s: longer than the limit of %zu bytes", path, limit);
    }
    fclose(file);
    return read;
}
