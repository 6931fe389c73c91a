/*
 * A platter as the drive sees it: sectors of 96 words, each word low byte first. It is a host file,
 * which every write reaches at once and in order, or scratch memory that costs only what is used.
 */
#ifndef EMU_MEDIA_DISK_IMAGE_H
#define EMU_MEDIA_DISK_IMAGE_H

#include "common/error.h"
#include "msos/include/platter_format.h"

#include <stddef.h>
#include <stdint.h>

enum {
    SECTOR_BYTES = 2 * SECTOR_WORDS,
    DISK_IMAGE_BYTES = PLATTER_SECTORS * SECTOR_BYTES, /* an 856-4's */
    SINGLE_DENSITY_BYTES = DISK_IMAGE_BYTES / 2,       /* an 856-2's */
};

struct disk_image;

/* How a scratch image starts, or a file that is new or empty. Zeros follow. */
struct first_contents {
    const uint8_t *bytes;
    size_t length;
};

struct disk_image *disk_image_new_scratch(struct first_contents first);

/* A file opened read-only becomes a scratch copy. Returns NULL, leaving the file as it was. */
struct disk_image *disk_image_open(const char *path, bool read_only, struct first_contents first,
                                   struct error *error);

/* Reports a write that the host's file system accepted at first and failed later. */
bool disk_image_sync(struct disk_image *image, struct error *error);

/* Takes NULL. */
void disk_image_free(struct disk_image *image);

uint32_t disk_image_sectors(const struct disk_image *image);
bool disk_image_is_scratch(const struct disk_image *image);

bool disk_image_read(struct disk_image *image, uint32_t sector, uint32_t count, uint8_t *bytes,
                     struct error *error);
bool disk_image_write(struct disk_image *image, uint32_t sector, uint32_t count,
                      const uint8_t *bytes, struct error *error);

/* Whether it is scratch, and its user's files are not those that it started with. */
bool disk_image_has_unkept_files(const struct disk_image *image);

/* Counts the files that it has now as those that it started with. */
void disk_image_forget_changes(struct disk_image *image);

#endif
