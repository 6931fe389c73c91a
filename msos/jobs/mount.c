#include "msos/jobs/mount.h"

#include "msos/files/cache.h"
#include "msos/jobs/sweep.h"
#include "msos/monitor/io.h"
#include "msos/monitor/job.h"
#include "msos/monitor/operator.h"

#include <cdc1700.h>

enum {
    CLUSTERS = END_CLUSTER - FIRST_CLUSTER,
    FSLIST_LENGTH_SHIFT = 7,
};

static void complain(const struct platter *platter, const uint16_t *text)
{
    begin_unit_message(platter->unit);
    line_add(&message, text);
    show_message();
}

static void take_label(struct platter *platter, const struct platter_label *label)
{
    if (label->magic == 0 && label->version == 0) {
        platter->state = PLATTER_BLANK;
        set_free_clusters(platter, CLUSTERS);
    } else if (label->magic != LABEL_MAGIC || label->version < 1) {
        complain(platter, PACKED("PLATTER DAMAGED, OR NOT OF THIS SYSTEM: NOT USED"));
    } else if (label->version > PLATTER_VERSION) {
        complain(platter, PACKED("PLATTER IS OF A LATER VERSION: NOT USED"));
    } else if (label->unsettled != 0 || label->used_clusters < 0 ||
               label->used_clusters > CLUSTERS) {
        platter->state = PLATTER_UNSETTLED;
        platter->needs_sweep = true;
    } else {
        platter->state = PLATTER_SETTLED;
        set_free_clusters(platter, (int16_t)(CLUSTERS - label->used_clusters));
    }
}

static bool mount(struct platter *platter, struct fslist_entry *entry)
{
    static struct transfer transfer;
    static struct platter_label label;
    entry->length_and_unit =
        (uint16_t)(WORDS_OF(*entry) << FSLIST_LENGTH_SHIFT | (uint16_t)platter->unit);
    entry->first_sector = FIRST_CLUSTER * CLUSTER_SECTORS;
    entry->total_sectors = CLUSTERS * CLUSTER_SECTORS;
    platter->state = PLATTER_MISSING;
    platter->needs_sweep = false;
    set_free_clusters(platter, 0);

    describe_transfer(&transfer, platter->unit, OPERATION_READ);
    transfer.sector = LABEL_SECTOR;
    transfer.buffer = (uint16_t *)&label;
    transfer.end = (uint16_t *)(&label + 1);
    io_start(&transfer);
    io_await(&transfer);
    if (transfer.outcome == OUTCOME_FAILED && transfer.failure == FAILURE_NOT_READY &&
        platter != platters) {
        return true; /* an empty drive is no fault */
    }
    if (!io_finish(&transfer)) {
        return false;
    }
    take_label(platter, &label);
    return true;
}

bool mount_platters(void)
{
    bool mounted = true;
    for (int16_t drive = 0; drive < PLATTERS; drive++) {
        cache_forget(platters + drive, 0, PLATTER_SECTORS);
        if (!mount(platters + drive, file_space_list.entries + drive)) {
            mounted = false;
            fail_job();
        }
    }
    return settle_platters() && mounted;
}

/* What could not be written belongs to no lasting file, and the sweep makes up for it. */
static bool empty_cache(void)
{
    const bool flushed = cache_flush();
    for (struct platter *platter = platters; platter != platters + PLATTERS; platter++) {
        cache_forget(platter, 0, PLATTER_SECTORS);
        if (platter->state == PLATTER_UNSETTLED && (!flushed || platter->work_files != 0)) {
            platter->needs_sweep = true;
        }
    }
    return flushed;
}

static bool sweep_platters(void)
{
    bool swept = true;
    for (struct platter *platter = platters; platter != platters + PLATTERS; platter++) {
        if (platter->state == PLATTER_UNSETTLED && platter->needs_sweep &&
            !sweep_platter(platter) && platter->state != PLATTER_DAMAGED) {
            swept = false;
        }
    }
    for (struct platter *platter = platters; swept && platter != platters + PLATTERS; platter++) {
        if (platter->state == PLATTER_UNSETTLED && platter->needs_sweep) {
            platter->needs_sweep = false;
            if (!finish_commits(platter)) {
                platter->needs_sweep = true;
                swept = false;
            }
        }
    }
    return swept;
}

bool settle_platters(void)
{
    empty_cache();
    bool settled = sweep_platters() && empty_cache();
    for (struct platter *platter = platters; settled && platter != platters + PLATTERS; platter++) {
        if (platter->state == PLATTER_UNSETTLED && !platter->needs_sweep) {
            settled = write_label(platter, false);
        }
    }
    if (!settled) {
        fail_job();
    }
    return settled;
}
