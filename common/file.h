/* Reading a host file whole, and the standard descriptors. */
#ifndef COMMON_FILE_H
#define COMMON_FILE_H

#include "common/buffer.h"
#include "common/error.h"

/* Appends the file to `contents`. One longer than `limit` bytes is refused. */
bool file_read(const char *path, size_t limit, struct buffer *contents, struct error *error);

/* Call it first. Were one of them closed, a file could take its number and be written over. */
void hold_standard_descriptors(void);

#endif
