/* The host file that a printer or a punch adds to. What it already holds is kept. */
#ifndef EMU_MEDIA_STACKER_H
#define EMU_MEDIA_STACKER_H

#include "common/error.h"

#include <stddef.h>
#include <stdint.h>

struct stacker;

/* Returns NULL if the file cannot be written, or is of another kind. */
struct stacker *stacker_open(const char *path, bool holds_text, struct error *error);

bool stacker_add(struct stacker *stacker, const void *bytes, size_t length, struct error *error);
bool stacker_flush(struct stacker *stacker, struct error *error);

/* Flushes, and waits for the host's disk. */
bool stacker_sync(struct stacker *stacker, struct error *error);

/* How many bytes have been added since it was opened. */
uint64_t stacker_added(const struct stacker *stacker);

/* Does not flush. Takes NULL. */
void stacker_free(struct stacker *stacker);

#endif
