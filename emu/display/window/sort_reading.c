#include "emu/display/window/sort_reading.h"

#include "msos/include/low_core.h"

#include <string.h>

static uint16_t word_at(struct core_view core, uint32_t address)
{
    return address < core.size ? core.words[address] : 0;
}

static void read_struct(struct core_view core, uint32_t address, void *into, size_t bytes)
{
    if (address + bytes / sizeof(uint16_t) <= core.size) {
        memcpy(into, core.words + address, bytes);
    } else {
        memset(into, 0, bytes);
    }
}

/* The same two words may be in a record, so the rest must make sense too. */
static bool has_tables_at(struct sort_reading *sort, struct core_view core, uint32_t address)
{
    if (word_at(core, address) != FIXED_TABLES_MAGIC_1 ||
        word_at(core, address + 1) != FIXED_TABLES_MAGIC_2) {
        return false;
    }
    struct fixed_tables fixed;
    read_struct(core, address, &fixed, sizeof fixed);
    if (fixed.phase < PHASE_EDIT || fixed.phase > PHASE_END || fixed.overlay_area <= address ||
        fixed.overlay_area >= core.size) {
        return false;
    }
    sort->address = address;
    sort->fixed = fixed;
    return true;
}

bool sort_reread_tables(struct sort_reading *sort, struct core_view core)
{
    return sort->address != 0 && has_tables_at(sort, core, sort->address);
}

bool sort_find_tables(struct sort_reading *sort, struct core_view core)
{
    if (sort_reread_tables(sort, core)) {
        return true;
    }
    for (uint32_t address = CORE_BACKGROUND; address < core.size; address++) {
        if (has_tables_at(sort, core, address)) {
            return true;
        }
    }
    sort->address = 0;
    return false;
}

bool sort_is_merging(const struct sort_reading *sort)
{
    return sort->fixed.phase == PHASE_INTERMEDIATE_MERGE || sort->fixed.phase == PHASE_FINAL_MERGE;
}

static struct key_reading read_key(const struct fixed_tables *fixed, struct core_view core,
                                   uint32_t record)
{
    struct key_reading key = {0};
    uint32_t byte = fixed->first_key_column > 0 ? (uint32_t)fixed->first_key_column - 1 : 0;
    for (; key.length < fixed->first_key_columns && key.length < KEY_BYTES_KEPT; byte++) {
        uint16_t word = word_at(core, record + byte / 2);
        key.bytes[key.length++] = (uint8_t)(byte % 2 == 0 ? word >> 8 : word);
    }
    return key;
}

static uint32_t bin_address(const struct tournament *tournament, int bin)
{
    return tournament->rsa + (uint32_t)bin * (uint32_t)tournament->bin_words;
}

static struct merge_bin read_merge_bin(const struct sort_reading *sort, struct core_view core,
                                       int bin)
{
    struct merge_bin contents;
    read_struct(core, bin_address(&sort->fixed.tournament, bin), &contents, sizeof contents);
    return contents;
}

struct file_table sort_merge_input(const struct sort_reading *sort, struct core_view core, int bin)
{
    struct file_table file;
    read_struct(core, read_merge_bin(sort, core, bin).file, &file, sizeof file);
    return file;
}

static enum standing standing_of(const struct tournament *tournament, int sequence)
{
    if (sequence < tournament->leaves) {
        return STANDING_UNFILLED;
    }
    if (sequence == LOSING_DUMMY) {
        return STANDING_SPENT;
    }
    int current =
        tournament->current > tournament->leaves ? tournament->current : tournament->leaves;
    return sequence > current ? STANDING_NEXT_STRING : STANDING_THIS_STRING;
}

static struct entrant read_entrant(const struct sort_reading *sort, struct core_view core, int bin)
{
    const struct tournament *tournament = &sort->fixed.tournament;
    struct entrant entrant = {.bin = bin, .standing = STANDING_SPENT};
    if (bin < 0 || bin >= tournament->bins) {
        return entrant;
    }
    entrant.standing =
        standing_of(tournament, word_at(core, tournament->sequences + (uint32_t)bin));
    uint32_t record = bin_address(tournament, bin);
    if (sort_is_merging(sort)) {
        struct file_table file = sort_merge_input(sort, core, bin);
        entrant.string = file.entry.kind == WORK_STRING ? file.sequence : 0;
        record = read_merge_bin(sort, core, bin).record;
    }
    if (entrant.standing == STANDING_THIS_STRING || entrant.standing == STANDING_NEXT_STRING) {
        entrant.key = read_key(&sort->fixed, core, record);
    }
    return entrant;
}

/* The bins hang below the contests, in reverse order. This also turns a place into its bin. */
static int place_of_bin(const struct tournament *tournament, int bin)
{
    return 2 * tournament->leaves - 1 - bin;
}

static int bins_below(const struct tournament *tournament, int place)
{
    int count = 0;
    for (int first = place, width = 1; first < 2 * tournament->leaves; first *= 2, width *= 2) {
        int from = first > tournament->leaves ? first : tournament->leaves;
        int to = first + width < 2 * tournament->leaves ? first + width : 2 * tournament->leaves;
        count += to > from ? to - from : 0;
    }
    return count;
}

static bool is_below(const struct tournament *tournament, int bin, int place)
{
    int at = place_of_bin(tournament, bin);
    while (at > place) {
        at /= 2;
    }
    return at == place;
}

static int records_between(const struct fixed_tables *fixed, uint16_t from, uint16_t to)
{
    return fixed->reclth > 0 && from != 0 && to > from ? (to - from) / fixed->reclth : 0;
}

static struct queue read_queue(const struct fixed_tables *fixed, struct core_view core, int first,
                               int step, int count)
{
    struct queue queue = {0};
    for (; queue.count < count && queue.count < QUEUE_SHOWN; queue.count++) {
        queue.keys[queue.count] = read_key(fixed, core, (uint32_t)(first + queue.count * step));
    }
    return queue;
}

static struct queue read_input(const struct fixed_tables *fixed, struct core_view core,
                               struct file_table file)
{
    return read_queue(fixed, core, file.next, fixed->reclth,
                      records_between(fixed, file.next, file.end));
}

/* Of the two that met at a contest, one came from each side: that gives each side's best. */
static void read_place(struct sort_reading *sort, struct core_view core, int place)
{
    const struct tournament *tournament = &sort->fixed.tournament;
    struct tree_place *here = &sort->places[place];
    const struct tree_place *above = &sort->places[place / 2];
    here->bins = bins_below(tournament, place);
    if (here->bins == 1) {
        here->best = read_entrant(sort, core, place_of_bin(tournament, place));
        if (sort_is_merging(sort) && here->best.standing == STANDING_THIS_STRING) {
            here->following =
                read_input(&sort->fixed, core, sort_merge_input(sort, core, here->best.bin));
        }
    } else if (here->bins > 1) {
        here->loser = read_entrant(sort, core, word_at(core, tournament->tags + (uint32_t)place));
        if (place == 1) {
            here->best = read_entrant(sort, core, tournament->winner);
        } else {
            here->best = is_below(tournament, above->best.bin, place) ? above->best : above->loser;
        }
    }
}

/* The buffer's first word is no part of the block. */
int sort_records_in_output(const struct sort_reading *sort)
{
    const struct file_table *output = &sort->fixed.output;
    return output->buffer != 0 ? records_between(&sort->fixed, output->buffer + 1, output->next)
                               : 0;
}

static void read_queues(struct sort_reading *sort, struct core_view core)
{
    const struct fixed_tables *fixed = &sort->fixed;
    int written = sort_records_in_output(sort);
    sort->records_out =
        ((uint32_t)fixed->records_out.high << 16 | fixed->records_out.low) + (uint32_t)written;
    sort->arriving = read_input(fixed, core, fixed->input);
    sort->departed = read_queue(fixed, core, fixed->output.next - 2 * fixed->reclth, -fixed->reclth,
                                written - 1);
}

void sort_read_tournament(struct sort_reading *sort, struct core_view core)
{
    const struct tournament *tournament = &sort->fixed.tournament;
    memset(sort->places, 0, sizeof sort->places);
    sort->has_tournament = (sort->fixed.phase == PHASE_SORT || sort_is_merging(sort)) &&
                           tournament->bins > 0 && tournament->bin_words > 0 &&
                           tournament->leaves == (tournament->bins + 1) / 2 * 2;
    if (sort->has_tournament) {
        for (int place = 1; place < TREE_PLACES; place++) {
            read_place(sort, core, place);
        }
        read_queues(sort, core);
    }
}
