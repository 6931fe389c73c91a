#include "msos/jobs/scan.h"

bool scan_directory(struct platter *platter, bool (*visit)(const struct scan *scan))
{
    struct scan scan = {.platter = platter};
    while (scan.block < DIRECTORY_SECTORS) {
        const int16_t left = (int16_t)(DIRECTORY_SECTORS - scan.block);
        scan.contents = (struct fis_block *)program_end;
        struct fis_block *end = scan.contents + (left < TRACK_SECTORS ? left : TRACK_SECTORS);
        if (!disk_move(platter, OPERATION_READ, (int16_t)(DIRECTORY_SECTOR + scan.block),
                       program_end, (uint16_t *)end)) {
            return false;
        }
        for (; scan.contents != end; scan.contents++, scan.block++) {
            if (!visit(&scan)) {
                return false;
            }
        }
    }
    return true;
}
