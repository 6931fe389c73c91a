#include "msos/files/records.h"

#include "msos/files/cache.h"
#include "msos/files/clusters.h"

#include <cdc1700.h>

enum {
    FIRST_SECTOR_DATA = SECTOR_WORDS - BLOCK_HEADER_WORDS - 1,
};

/* How many sectors a block has after its first. */
static int16_t further_sectors(int16_t words)
{
    const int16_t past_first = (int16_t)(words - FIRST_SECTOR_DATA);
    return past_first > 0 ? (int16_t)((past_first - 1) / SECTOR_WORDS + 1) : 0;
}

/*
 * Passes the sectors of a long block after its first, and moves the part of `record` that is in
 * them straight to or from the disk. Returns whether the data moved. The place moves on even if
 * they did not, unless the chain cannot be followed: then its cluster is NO_CLUSTER.
 */
static bool move_tail(const struct open_file *file, struct file_place *place, int16_t sectors,
                      enum operation operation, const struct record *record)
{
    uint16_t *data = record->data + FIRST_SECTOR_DATA;
    int16_t words = (int16_t)(record->words - FIRST_SECTOR_DATA);
    bool moved = true;
    while (sectors != 0) {
        place->cluster = cluster_at(file, place);
        if (place->cluster == NO_CLUSTER) {
            return false;
        }
        int16_t run = (int16_t)(CLUSTER_SECTORS - (place->sector & (CLUSTER_SECTORS - 1)));
        if (run > sectors) {
            run = sectors;
        }
        if (moved && words > 0) {
            const int16_t sector = disk_sector(place, place->cluster);
            const int16_t room = (int16_t)(run * SECTOR_WORDS);
            uint16_t *end = data + (words < room ? words : room);
            if (operation == OPERATION_WRITE) {
                cache_forget(file->platter, sector, (int16_t)(sector + run));
            }
            moved = disk_move(file->platter, operation, sector, data, end);
            data = end;
            words -= room;
        }
        place->sector += run;
        sectors -= run;
    }
    return moved;
}

/* Reads a block's first sector. A header that is not this block's shows a chain gone astray. */
static uint16_t *read_block(const struct open_file *file, const struct file_place *place,
                            int16_t cluster)
{
    struct block_header *header =
        cluster != NO_CLUSTER ? cache_read(file->platter, disk_sector(place, cluster)) : NULL;
    if (header != NULL && (header->number != file->fis.number || header->sector != place->sector)) {
        report_damage(file->platter, file->fis.number);
        return NULL;
    }
    return (uint16_t *)header;
}

static void put_record(uint16_t *at, const struct record *record, int16_t words_here)
{
    at[0] = (uint16_t)(AS_WORD(record->words) + 1);
    copy_words(at + 1, record->data, AS_WORD(words_here));
}

static uint16_t append_block(struct open_file *file, const struct record *record)
{
    struct fis *fis = &file->fis;
    const int16_t further = further_sectors(record->words);
    struct file_place place = {.sector = fis->sectors, .cluster = fis->last_cluster};
    const uint16_t result = lengthen_file(file, (int16_t)(further + 1));
    if (result != 0) {
        return result;
    }
    place.cluster = cluster_at(file, &place);
    uint16_t *block = place.cluster != NO_CLUSTER
                          ? cache_claim(file->platter, disk_sector(&place, place.cluster))
                          : NULL;
    if (block == NULL) {
        return REQIND_DISK_ERROR;
    }
    struct block_header *header = (struct block_header *)block;
    header->number = fis->number;
    header->sector = place.sector;
    header->previous = fis->last_block;
    fis->last_block = place.sector++;
    if (further == 0) {
        fill_words(block + BLOCK_HEADER_WORDS, 0, SECTOR_WORDS - BLOCK_HEADER_WORDS);
        put_record(block + BLOCK_HEADER_WORDS, record, record->words);
        fis->last_fill = (int16_t)(BLOCK_HEADER_WORDS + 1 + record->words);
        cache_changed();
        return 0;
    }
    put_record(block + BLOCK_HEADER_WORDS, record, FIRST_SECTOR_DATA);
    fis->last_fill = SECTOR_WORDS;
    return cache_write() && move_tail(file, &place, further, OPERATION_WRITE, record)
               ? 0
               : REQIND_DISK_ERROR;
}

static uint16_t store(struct open_file *file, const struct record *record)
{
    struct fis *fis = &file->fis;
    if (fis->sectors == 0 || fis->last_fill == SECTOR_WORDS) {
        return append_block(file, record);
    }
    const struct file_place last = {.sector = fis->last_block};
    uint16_t *block = read_block(file, &last, fis->last_cluster);
    if (block == NULL) {
        return REQIND_DISK_ERROR;
    }
    const bool fits = record->words < SECTOR_WORDS - fis->last_fill;
    if (fits) {
        put_record(block + fis->last_fill, record, record->words);
        fis->last_fill = (int16_t)(fis->last_fill + record->words + 1);
        cache_changed();
    }
    /* A crash, or cutting the file short, can leave a record here that is not the file's. */
    if (fis->last_fill < SECTOR_WORDS && block[fis->last_fill] != 0) {
        block[fis->last_fill] = 0;
        cache_changed();
    }
    return fits ? 0 : append_block(file, record);
}

uint16_t append_record(struct open_file *file, const struct record *record)
{
    if (record->words > file->fis.max_words) {
        return REQIND_TOO_LONG;
    }
    uint16_t result = unsettle(file->platter) ? store(file, record) : REQIND_DISK_ERROR;
    if (result == 0) {
        result = save_file(file);
    }
    if (result == REQIND_DISK_ERROR) {
        file->platter->needs_sweep = true;
    }
    return result;
}

static uint16_t read_tail(const struct open_file *file, struct file_place *place, int16_t cluster,
                          const struct record *kept, int16_t further)
{
    struct file_place after = {.sector = (int16_t)(place->sector + 1), .cluster = cluster};
    if (place->offset != BLOCK_HEADER_WORDS || further > file->fis.sectors - after.sector) {
        return report_damage(file->platter, file->fis.number);
    }
    const bool moved = move_tail(file, &after, further, OPERATION_READ, kept);
    if (after.cluster != NO_CLUSTER) {
        *place = after;
    }
    return moved ? 0 : REQIND_DISK_ERROR;
}

/* Takes the record whose length word is `at`. */
static uint16_t take_record(const struct open_file *file, struct file_place *place, int16_t cluster,
                            const uint16_t *at, struct record *record)
{
    const uint16_t length = (uint16_t)(*at - 1);
    if (length > AS_WORD(file->fis.max_words)) {
        return report_damage(file->platter, file->fis.number);
    }
    const int16_t words = AS_SIGNED(length);
    const struct record kept = {record->data, words < record->words ? words : record->words};
    const int16_t here = (int16_t)(SECTOR_WORDS - 1 - place->offset);
    copy_words(kept.data, at + 1, AS_WORD(kept.words < here ? kept.words : here));
    record->words = words;
    uint16_t result = 0;
    if (words <= here) {
        place->offset = (int16_t)(place->offset + words + 1);
    } else {
        result = read_tail(file, place, cluster, &kept, further_sectors(words));
    }
    return result == 0 && kept.words != words ? REQIND_TOO_LONG : result;
}

uint16_t read_record(const struct open_file *file, struct file_place *place, struct record *record)
{
    while (place->sector < file->fis.sectors) {
        const int16_t cluster = cluster_at(file, place);
        const uint16_t *block = read_block(file, place, cluster);
        if (block == NULL) {
            return REQIND_DISK_ERROR;
        }
        const bool last = place->sector == file->fis.last_block;
        if (place->offset == 0) {
            place->offset = BLOCK_HEADER_WORDS;
        }
        if (place->offset < (last ? file->fis.last_fill : SECTOR_WORDS) &&
            block[place->offset] != 0) {
            return take_record(file, place, cluster, block + place->offset, record);
        }
        if (place->offset == BLOCK_HEADER_WORDS) {
            return report_damage(file->platter, file->fis.number); /* no block is empty */
        }
        if (last) {
            break; /* the place stays, since this block may yet grow */
        }
        place->sector++;
        place->offset = 0;
        place->cluster = cluster;
    }
    return REQIND_END_OF_FILE;
}

int16_t block_before(const struct open_file *file, const struct file_place *place)
{
    if (place->sector == file->fis.sectors) {
        return file->fis.last_block;
    }
    const struct block_header *header =
        (struct block_header *)read_block(file, place, cluster_at(file, place));
    return header != NULL && header->previous < place->sector ? header->previous : -1;
}
