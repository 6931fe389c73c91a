#include "tools/sortjob/layout.h"

#include "tools/sortjob/keys.h"

#include <stdlib.h>

/* What a sort costs, roughly, in the time that one more byte of one record takes. */
enum {
    RECORD_COST = 100,
    MACHINE_COST = 100000,
};

size_t key_bytes_of(const struct sort_job *job)
{
    size_t bytes = 0;
    for (size_t at = 0; at < job->key_count; at++) {
        bytes += job->keys[at].length;
    }
    return bytes;
}

static size_t even(size_t bytes)
{
    return bytes + bytes % 2;
}

/* The width that holds `bytes`, and every key that is of characters or every one that is not. */
static size_t width_for_keys(const struct sort_job *job, size_t bytes, bool characters)
{
    for (size_t at = 0; at < job->key_count; at++) {
        const struct sort_key *key = &job->keys[at];
        if ((key->type == SORT_KEY_CHARACTER) == characters && key_end(key) > bytes) {
            bytes = key_end(key);
        }
    }
    return even(bytes);
}

static uint64_t cost_of_cutting(const struct sort_job *job, const struct source *source,
                                size_t width, uint64_t long_lines)
{
    uint64_t cost = source->records * (RECORD_COST + FIELD_BYTES + width);
    for (size_t at = 0; at < job->key_count; at++) {
        if (key_end(&job->keys[at]) > width) {
            const size_t tail = key_end(&job->keys[at]) - width;
            cost +=
                source->records * FIELD_BYTES + long_lines * (RECORD_COST + tail) + MACHINE_COST;
        }
    }
    return cost;
}

/* Lines are cut only where that saves much. Only a character key can be cut in two. */
static size_t choose_width(const struct sort_job *job, const struct source *source, size_t whole)
{
    const size_t narrowest = width_for_keys(job, 2, false);
    const uint64_t cost_of_whole = source->records * (RECORD_COST + whole);
    if (job->record_bytes > 0 || cost_of_whole < 2 * MACHINE_COST) {
        return whole;
    }
    size_t best = whole;
    uint64_t least_cost = cost_of_whole * 2 / 3;
    uint64_t long_lines = 0;
    for (size_t width = whole - 2; width >= narrowest; width -= 2) {
        long_lines += source->of_length[width + 1] + source->of_length[width + 2];
        const uint64_t cost = cost_of_cutting(job, source, width, long_lines);
        if (cost < least_cost) {
            least_cost = cost;
            best = width;
        }
    }
    return best;
}

static void find_tails(struct layout *layout)
{
    for (size_t at = 0; at < layout->job->key_count; at++) {
        struct sort_key tail = layout->job->keys[at];
        const size_t end = key_end(&tail);
        if (end > layout->text_bytes) {
            tail.column = tail.column > layout->text_bytes ? tail.column : layout->text_bytes + 1;
            tail.length = end - (tail.column - 1);
            layout->tails[layout->tail_count++] = tail;
        }
    }
}

static void add_key(struct layout *layout, struct sort_key key, size_t origin)
{
    layout->keys[layout->key_count] = key;
    layout->key_origins[layout->key_count++] = origin;
}

static void place_keys(struct layout *layout)
{
    size_t rank_at = layout->ranks_at;
    for (size_t at = 0; at < layout->job->key_count; at++) {
        struct sort_key key = layout->job->keys[at];
        const bool has_tail = key_end(&key) > layout->text_bytes;
        if (key.column <= layout->text_bytes) {
            key.length = has_tail ? layout->text_bytes - (key.column - 1) : key.length;
            key.column += layout->text_at;
            add_key(layout, key, at);
        }
        if (has_tail) {
            const struct sort_key rank = {
                .descending = key.descending, .column = rank_at + 1, .length = FIELD_BYTES};
            add_key(layout, rank, at);
            rank_at += FIELD_BYTES;
        }
    }
}

static size_t tag_bytes_of(const struct sort_job *job)
{
    return (outputs_numbers(job) ? FIELD_BYTES : 0) + (outputs_keys(job) ? key_bytes_of(job) : 0);
}

void layout_choose(struct layout *layout, const struct sort_job *job, const struct source *source,
                   bool smx, bool allow_tags)
{
    const bool lines = job->record_bytes == 0;
    const size_t longest = lines ? source->longest : job->record_bytes;
    const size_t whole =
        width_for_keys(job, width_for_keys(job, longest > 0 ? longest : 1, false), true);
    *layout = (struct layout){.job = job, .source = source, .smx = smx};
    layout->text_bytes = choose_width(job, source, whole);
    layout->cut = layout->text_bytes < whole;
    layout->tags = allow_tags && smx && !layout->cut && job->output_form != SORT_OUTPUT_RECORDS &&
                   tag_bytes_of(job) <= SORT_MAX_RECORD_BYTES;
    layout->numbered = outputs_numbers(job) && !layout->tags;
    layout->counted = lines && (smx || job->blank_padded);
    layout->shifted = lines && !layout->counted && source->has_nul;
    find_tails(layout);

    layout->handle_at = layout->numbered ? FIELD_BYTES : 0;
    layout->ranks_at = layout->handle_at + (layout->cut ? FIELD_BYTES : 0);
    layout->text_at = layout->ranks_at + layout->tail_count * FIELD_BYTES;
    layout->record_words = (layout->text_at + layout->text_bytes) / 2 + layout->counted;
    layout->output_words =
        layout->tags ? even(tag_bytes_of(job)) / 2 + layout->counted : layout->record_words;
    place_keys(layout);
}

void layout_free(struct layout *layout)
{
    free(layout->long_lines.offsets);
    for (size_t at = 0; at < layout->tail_count; at++) {
        free(layout->long_lines.ranks[at]);
    }
}
