/* The system that is linked into cyber18. sysgen writes the C file that defines it. */
#ifndef TOOLS_SYSGEN_BUILT_IN_H
#define TOOLS_SYSGEN_BUILT_IN_H

#include <stddef.h>
#include <stdint.h>

/* A stretch of the platter's image. Whatever lies outside the extents is zero. */
struct built_in_extent {
    size_t offset;
    size_t length;
    const uint8_t *bytes;
};

/* A program file as cc1700 wrote it, symbols included: see common/program_file.h. */
struct built_in_program {
    const char *name; /* "MSOS", "JOBPRO", then those of the library */
    const uint8_t *bytes;
    size_t length;
};

struct built_in_system {
    const struct built_in_extent *extents;
    size_t extent_count;
    const struct built_in_program *programs;
    size_t program_count;
};

extern const struct built_in_system built_in_system;

/*
 * Makes a system platter of a zeroed image, which is 4,521,216 bytes, each word low byte first.
 * It touches only the pages that hold something, so a fresh machine is cheap.
 */
void built_in_copy_image(uint8_t *image);

#endif
