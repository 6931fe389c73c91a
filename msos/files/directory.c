#include "msos/files/directory.h"

#include "msos/files/cache.h"
#include "msos/files/clusters.h"

bool fis_is_sound(const struct fis *fis)
{
    if (fis->sectors == 0) {
        return fis->max_words > 0;
    }
    return fis->max_words > 0 && is_cluster(fis->first_cluster) && is_cluster(fis->last_cluster) &&
           fis->last_block >= 0 && fis->last_block < fis->sectors &&
           fis->sectors <= (END_CLUSTER - FIRST_CLUSTER) * CLUSTER_SECTORS &&
           fis->last_fill > BLOCK_HEADER_WORDS && fis->last_fill <= SECTOR_WORDS;
}

static struct fis_block *read_block(const struct open_file *file)
{
    return cache_read(file->platter, (int16_t)(DIRECTORY_SECTOR + file->block));
}

/* False when the search has come round to where it began. */
static bool go_to_next_block(struct open_file *file, int16_t home)
{
    if (++file->block == DIRECTORY_SECTORS) {
        file->block = 0;
    }
    return file->block != home;
}

static bool has_state(const struct fis *fis, enum fis_states states)
{
    return fis->state > FIS_FREE && fis->state <= FIS_COMMITTED &&
           ((int16_t)states >> fis->state & 1) != 0;
}

uint16_t search_platter(struct open_file *file, int16_t number, enum fis_states states)
{
    if (file->platter->state <= PLATTER_BLANK) {
        return REQIND_DEFINITION;
    }
    const int16_t home = number % DIRECTORY_SECTORS;
    const struct fis_block *block = NULL;
    file->block = home;
    do {
        block = read_block(file);
        if (block == NULL) {
            return REQIND_DISK_ERROR;
        }
        const struct fis *fis = block->fis;
        for (int16_t slot = 0; slot < FIS_A_BLOCK; slot++, fis++) {
            if (fis->number == number && has_state(fis, states)) {
                file->slot = slot;
                file->fis = *fis;
                return fis_is_sound(fis) ? 0 : report_damage(file->platter, number);
            }
        }
    } while (block->overflowed != 0 && go_to_next_block(file, home));
    return REQIND_DEFINITION;
}

uint16_t open_file(struct open_file *file, int16_t number, enum fis_states states,
                   struct platter *likely)
{
    uint16_t result = REQIND_DEFINITION;
    if (likely != NULL) {
        file->platter = likely;
        result = search_platter(file, number, states);
    }
    for (struct platter *platter = platters;
         result == REQIND_DEFINITION && platter != platters + PLATTERS; platter++) {
        file->platter = platter;
        result = search_platter(file, number, states);
    }
    return result;
}

uint16_t enter_file(struct open_file *file)
{
    if (!unsettle(file->platter)) {
        return REQIND_DISK_ERROR;
    }
    const int16_t home = file->fis.number % DIRECTORY_SECTORS;
    file->block = home;
    do {
        struct fis_block *block = read_block(file);
        if (block == NULL) {
            return REQIND_DISK_ERROR;
        }
        for (file->slot = 0; file->slot < FIS_A_BLOCK; file->slot++) {
            if (block->fis[file->slot].state == FIS_FREE) {
                return save_file(file);
            }
        }
        block->overflowed = 1;
        cache_changed();
    } while (go_to_next_block(file, home));
    return REQIND_NO_SPACE;
}

static int16_t count_as_work(int16_t state)
{
    return state == FIS_WORK || state == FIS_DRAFT ? 1 : 0;
}

uint16_t save_file(struct open_file *file)
{
    struct fis_block *block = unsettle(file->platter) ? read_block(file) : NULL;
    if (block == NULL) {
        return REQIND_DISK_ERROR;
    }
    struct fis *fis = block->fis + file->slot;
    const int16_t old_state = fis->state;
    const bool at_once = lasts(old_state) || lasts(file->fis.state);
    if (at_once && !cache_flush()) {
        return REQIND_DISK_ERROR;
    }
    *fis = file->fis;
    cache_changed();
    if (at_once && !cache_write()) {
        return REQIND_DISK_ERROR;
    }
    if (old_state != file->fis.state) {
        file->platter->work_files += count_as_work(file->fis.state);
        file->platter->work_files -= count_as_work(old_state);
    }
    return 0;
}
