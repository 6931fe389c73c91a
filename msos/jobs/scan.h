/* Reads a platter's whole directory, a track at a time, into the core past the job processor. */
#ifndef MSOS_JOBS_SCAN_H
#define MSOS_JOBS_SCAN_H

#include "msos/files/platters.h"

#include <cdc1700.h>

/* Core from here on is free for whoever scans. */
#define SCAN_SPACE_END (program_end + TRACK_SECTORS * SECTOR_WORDS)

struct scan {
    struct platter *platter;
    int16_t block;
    struct fis_block *contents;
};

/* False after a disk error, or as soon as `visit` returns false. It does not see the cache. */
bool scan_directory(struct platter *platter, bool (*visit)(const struct scan *scan));

#endif
