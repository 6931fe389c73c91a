#include "tools/dialects/translation.h"

#include "common/memory.h"
#include "tools/dialects/translators.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

const struct dialect dialects[] = {
    {"hp3000", translate_hp3000}, {"nos", translate_nos}, {"msd-sort", translate_msd_sort},
    {"univac", translate_univac}, {NULL, NULL},
};

const struct dialect *dialect_named(const char *name)
{
    for (const struct dialect *dialect = dialects; dialect->name != NULL; dialect++) {
        if (strcasecmp(name, dialect->name) == 0) {
            return dialect;
        }
    }
    return NULL;
}

static bool check_not_empty(const struct scanner *scanner)
{
    for (size_t line = 0; line < scanner->line_count; line++) {
        if (!line_is(scanner, line, "")) {
            return true;
        }
    }
    return error_set(scanner->error, "%s: the job is empty", scanner->translation->job_name);
}

enum exit_status translate_job(const struct dialect *dialect, const char *job_name,
                               const struct buffer *contents, struct translation *translation,
                               struct error *error)
{
    *translation = (struct translation){.job_name = job_name};
    struct scanner scanner;
    enum exit_status status = EXIT_WRONG_CALL;
    if (scanner_open(&scanner, translation, contents, error) && check_not_empty(&scanner)) {
        status = dialect->translate(&scanner) ? EXIT_ALL_DONE : EXIT_JOB_FAILED;
    }
    scanner_close(&scanner);
    return status;
}

void translation_free(struct translation *translation)
{
    for (size_t i = 0; i < translation->step_count; i++) {
        struct job_step *step = translation->steps[i];
        buffer_free(&step->text);
        for (size_t input = 0; input < step->input_count; input++) {
            buffer_free(&step->inputs[input].lines);
        }
    }
    for (size_t i = 0; i < translation->block_count; i++) {
        free(translation->blocks[i]);
    }
    free(translation->blocks);
    free(translation->steps);
    buffer_free(&translation->notes);
    *translation = (struct translation){0};
}

void *translation_allocate(struct translation *translation, size_t count, size_t size)
{
    void *block = allocate_zeroed(count, size);
    translation->blocks = grow_array(translation->blocks, &translation->block_capacity,
                                     translation->block_count + 1, sizeof block);
    translation->blocks[translation->block_count++] = block;
    return block;
}

uint8_t character_ranked(const struct sort_sequence *sequence, unsigned rank)
{
    const uint8_t *found = memchr(sequence->rank, (int)rank, sizeof sequence->rank);
    return (uint8_t)(found - sequence->rank);
}

bool error_at_place(struct error *error, const char *job_name, struct place place)
{
    return error_set(error, "%s: line %" PRIu32 ", column %" PRIu32 ": %s", job_name, place.line,
                     place.column, error->text);
}
