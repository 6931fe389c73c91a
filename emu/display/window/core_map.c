#include "emu/display/window/core_map.h"

#include "common/memory.h"
#include "msos/include/low_core.h"
#include "smc/workspace.h"

#include <stdio.h>
#include <string.h>

static const struct program_note {
    const char *name, *meaning;
    enum core_use use;
} program_notes[] = {
    {"MSOS", "the monitor, the drivers and the file manager, in protected core", USE_SYSTEM},
    {"JOBPRO", "the job processor, which makes way for each program", USE_PROGRAM},
    {"SMC", "phase 1, which loads SMCMON", USE_PROGRAM},
    {"SMCMON", "phase 2, which stays: messages, I/O, key comparison, fixed tables", USE_PROGRAM},
    {"SMCEDT", "the overlay that reads and checks the statements", USE_OVERLAY},
    {"SMCSRT", "the overlay that turns the input into sorted strings", USE_OVERLAY},
    {"SMCIMG", "the overlay that merges strings until FWAY remain", USE_OVERLAY},
    {"SMCFMG", "the overlay that merges into the output file", USE_OVERLAY},
};

/* Keeps the regions in order. One that overlaps an earlier claim, or lies outside core, is dropped.
 */
static void claim(struct core_map *map, const char *name, const char *meaning, enum core_use use,
                  uint32_t first, uint32_t end)
{
    int at = 0;
    while (at < map->region_count && map->regions[at].end <= first) {
        at++;
    }
    if (first >= end || end > map->size || map->region_count == CORE_MAP_MOST_REGIONS ||
        (at < map->region_count && map->regions[at].first < end)) {
        return;
    }
    struct core_region *region = &map->regions[at];
    memmove(region + 1, region, (size_t)(map->region_count++ - at) * sizeof *region);
    *region = (struct core_region){.meaning = meaning, .use = use, .first = first, .end = end};
    snprintf(region->name, sizeof region->name, "%s", name);
}

static void claim_program(struct core_map *map, const struct program_in_core *program,
                          bool is_overlay)
{
    struct program_note known = {program->name, is_overlay ? "an overlay" : "a program",
                                 is_overlay ? USE_OVERLAY : USE_PROGRAM};
    for (size_t i = 0; i < COUNT_OF(program_notes); i++) {
        if (strcmp(program_notes[i].name, program->name) == 0) {
            known = program_notes[i];
        }
    }
    claim(map, known.name, known.meaning, known.use, program->first, program->end);
}

static void mark_filled(struct core_map *map, uint32_t first, uint32_t end)
{
    uint32_t words_a_cell = map->size / CORE_MAP_CELLS;
    for (uint32_t cell = first / words_a_cell;
         first < end && cell * words_a_cell < end && cell < CORE_MAP_CELLS; cell++) {
        map->cells[cell].is_filled = true;
    }
}

static uint32_t end_of_buffer(const struct file_table *file)
{
    return file->buffer != 0 && file->entry.blksiz > 0
               ? file->buffer + (uint32_t)file->entry.blksiz + 1
               : 0;
}

static void claim_merge_inputs(struct core_map *map, const struct core_contents *contents,
                               uint32_t past_tags)
{
    uint32_t first = map->size;
    uint32_t end = 0;
    for (int bin = 0; bin < contents->sort->fixed.tournament.bins; bin++) {
        struct file_table file = sort_merge_input(contents->sort, contents->core, bin);
        if (file.buffer > past_tags && end_of_buffer(&file) != 0) {
            first = file.buffer < first ? file.buffer : first;
            end = end_of_buffer(&file) > end ? end_of_buffer(&file) : end;
            mark_filled(map, file.next, file.end <= end_of_buffer(&file) ? file.end : 0);
        }
    }
    if (end != 0) {
        claim(map, "FILE TABLES", "where each input has got to", USE_TABLES, past_tags, first);
        claim(map, "INPUT BUFFERS",
              "a block of each input; lit where records are still to be taken", USE_INPUT, first,
              end);
    }
}

static void claim_tournament(struct core_map *map, const struct core_contents *contents)
{
    const struct tournament *tournament = &contents->sort->fixed.tournament;
    bool is_merging = sort_is_merging(contents->sort);
    uint32_t past_tags = tournament->tags + (uint32_t)tournament->leaves;
    uint32_t past_sequences = tournament->sequences + (uint32_t)tournament->leaves;
    claim(map, "RSA (BINS)",
          is_merging ? "the record storage area, where each bin points into an input buffer"
                     : "the record storage area, with a record in each bin",
          USE_BINS, tournament->rsa, tournament->sequences);
    claim(map, "SEQUENCE NOS", "the string that each bin's record belongs to: the major key",
          USE_TABLES, tournament->sequences, past_sequences);
    claim(map, "TSA (TAGS)", "the tag storage area, with the loser of each contest", USE_TABLES,
          past_sequences, past_tags);
    if (is_merging) {
        claim_merge_inputs(map, contents, past_tags);
    }
}

static void claim_workspace(struct core_map *map, const struct core_contents *contents)
{
    const struct fixed_tables *fixed = &contents->sort->fixed;
    if (fixed->phase == PHASE_SORT) {
        claim(map, "INPUT BUFFER", "a block of the input; lit where records are still to be taken",
              USE_INPUT, fixed->input.buffer, end_of_buffer(&fixed->input));
        mark_filled(map, fixed->input.next, fixed->input.end);
    }
    if (contents->sort->has_tournament) {
        claim_tournament(map, contents);
    }
    if (fixed->phase != PHASE_EDIT) {
        claim(map, "OUTPUT BUFFER", "winners gather here until they fill a block", USE_OUTPUT,
              fixed->output.buffer, end_of_buffer(&fixed->output));
        mark_filled(map, fixed->output.buffer + 1U, fixed->output.next);
    }
    if (fixed->workspace_end != 0 && fixed->infiles != 0 && fixed->filcnt > 0) {
        claim(map, "VARIABLE TBLS", "the key table, and an entry for each input file", USE_TABLES,
              fixed->workspace_end, fixed->infiles + (uint32_t)fixed->filcnt * INFILE_WORDS);
    }
}

static void claim_gaps(struct core_map *map, const char *name, const char *meaning,
                       enum core_use use, uint32_t from, uint32_t to)
{
    enum {
        SMALLEST_WORTH_A_LABEL = 256
    };
    while (from < to) {
        uint32_t end = to;
        uint32_t next = to;
        for (int i = map->region_count - 1; i >= 0 && map->regions[i].end > from; i--) {
            end = map->regions[i].first < to ? map->regions[i].first : to;
            next = map->regions[i].end;
        }
        if (end >= from + SMALLEST_WORTH_A_LABEL) {
            claim(map, name, meaning, use, from, end);
        }
        from = next;
    }
}

static void find_regions(struct core_map *map, const struct core_contents *contents)
{
    map->region_count = 0;
    if (!contents->has_msos) {
        claim(map, "PROGRAM", "whatever was autoloaded, which is not MSOS", USE_PROGRAM, 0,
              map->size);
        return;
    }
    claim_program(map, &(struct program_in_core){"MSOS", 0, CORE_BACKGROUND}, false);
    uint16_t top = contents->core.words[CORE_PERMANENT_TOP];
    if (top > CORE_BACKGROUND) {
        claim_gaps(map, "PROTECTED", "above the core that MSOS gives to programs", USE_SYSTEM, top,
                   map->size);
    }
    if (contents->sort != NULL) {
        claim_workspace(map, contents);
    }
    for (size_t i = 0; i < contents->program_count; i++) {
        const struct program_in_core *program = &contents->programs[i];
        claim_program(map, program,
                      contents->sort != NULL &&
                          program->first == contents->sort->fixed.overlay_area);
    }
    claim_gaps(map, contents->sort != NULL ? "UNUSED" : "UNPROTECTED",
               "core that is free for the job", USE_NONE, CORE_BACKGROUND, map->size);
}

const struct core_region *core_map_region_at(const struct core_map *map, uint32_t address)
{
    for (int i = 0; i < map->region_count; i++) {
        if (address >= map->regions[i].first && address < map->regions[i].end) {
            return &map->regions[i];
        }
    }
    return NULL;
}

static void update_cell(struct core_map *map, struct core_view core, uint32_t index, float cooling)
{
    struct core_cell *cell = &map->cells[index];
    uint32_t count = map->size / CORE_MAP_CELLS;
    const uint16_t *words = core.words + (size_t)index * count;
    uint16_t *seen = map->last_seen + (size_t)index * count;
    bool has_changed = memcmp(words, seen, count * sizeof *words) != 0;
    memcpy(seen, words, count * sizeof *words);
    cell->heat = has_changed ? 1 : cell->heat > cooling ? cell->heat - cooling : 0;

    const struct core_region *region = core_map_region_at(map, index * count + count / 2);
    cell->use = region != NULL ? region->use : USE_NONE;
    if (cell->use != USE_INPUT && cell->use != USE_OUTPUT) {
        cell->is_filled = false;
        for (uint32_t i = 0; i < count; i++) {
            cell->is_filled |= words[i] != 0;
        }
    }
}

void core_map_update(struct core_map *map, const struct core_contents *contents, float cooling)
{
    map->size = contents->core.size;
    for (uint32_t index = 0; index < CORE_MAP_CELLS; index++) {
        map->cells[index].is_filled = false;
    }
    find_regions(map, contents);
    for (uint32_t index = 0; index < CORE_MAP_CELLS; index++) {
        update_cell(map, contents->core, index, cooling);
    }
}
