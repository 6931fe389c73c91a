#include "msos/files/run.h"

#include "msos/files/cache.h"
#include "msos/files/clusters.h"

#include <cdc1700.h>

static struct {
    const struct open_file *file;
    enum operation operation;
    uint16_t *first; /* up to `next`, they are due at the sectors from `sector` */
    uint16_t *next;
    uint16_t *end;
    int16_t sector;
    int16_t end_sector;
    bool failed;
} run;

void begin_run(const struct open_file *file, enum operation operation, uint16_t *first,
               uint16_t *end)
{
    run.file = file;
    run.operation = operation;
    run.first = run.next = first;
    run.end = end;
    run.end_sector = 0;
    run.failed = false;
}

static void move_due_words(void)
{
    if (run.first == run.next || run.failed) {
        return;
    }
    if (run.operation == OPERATION_WRITE) {
        cache_forget(run.file->platter, run.sector, run.end_sector);
    }
    run.failed = !disk_move(run.file->platter, run.operation, run.sector, run.first, run.next);
    run.first = run.next;
}

enum run_result pass_sectors(struct file_place *place, int16_t sectors)
{
    while (sectors != 0) {
        place->cluster = cluster_at(run.file, place);
        if (place->cluster == NO_CLUSTER) {
            return RUN_LOST;
        }
        const int16_t sector = disk_sector(place, place->cluster);
        if (sector != run.end_sector) {
            move_due_words();
            run.sector = sector;
        }
        int16_t step = (int16_t)(CLUSTER_SECTORS - (sector & (CLUSTER_SECTORS - 1)));
        if (step > sectors) {
            step = sectors;
        }
        const uint16_t room = AS_WORD(step * SECTOR_WORDS);
        run.next = (uint16_t)(run.end - run.next) > room ? run.next + room : run.end;
        run.end_sector = (int16_t)(sector + step);
        place->sector += step;
        sectors -= step;
    }
    move_due_words();
    return run.failed ? RUN_FAILED : RUN_MOVED;
}
