/* Translates each input as a job in every dialect, and as MSD-SORT's collating file. No files. */
#include "tools/dialects/translation.h"

#include <assert.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* What comes from a job must reach the terminal as plain text. */
static void check_plain(const char *text)
{
    for (; *text != '\0'; text++) {
        assert(*text == '\n' || (*text >= ' ' && *text <= '~'));
    }
}

static void check_sort(const struct sort_job *job)
{
    assert(job->key_count > 0 && job->key_count <= SORT_MAX_KEYS);
    for (const struct sort_key *key = job->keys; key < job->keys + job->key_count; key++) {
        assert(key->column > 0 && key->column <= SORT_MAX_RECORD_BYTES);
        assert(key->length > 0 && key->length <= SORT_MAX_RECORD_BYTES + 1 - key->column);
        assert(!key->six_bit || (key->bits > 0 && key->first_bit + key->bits <= 6 * key->length));
    }
}

static void check_step(const struct job_step *step)
{
    check_plain(buffer_text(&step->text));
    assert(step->output.name != NULL || step->output.kind == JOB_FILE_PRINTER);
    if (step->kind != STEP_SORT) {
        return;
    }
    check_plain(step->output.name);
    check_sort(&step->text_sort);
    check_sort(&step->binary_sort);
    assert(step->input_count > 0 && step->input_count <= JOB_MOST_INPUTS);
    for (size_t i = 0; i < step->input_count; i++) {
        check_plain(step->inputs[i].name);
        assert(step->inputs[i].record_length <= SORT_MAX_RECORD_BYTES);
    }
}

static void try_as_job(const struct dialect *dialect, const struct buffer *contents)
{
    struct translation translation;
    struct error error;
    const enum exit_status status = translate_job(dialect, "job", contents, &translation, &error);
    if (status == EXIT_ALL_DONE) {
        check_plain(buffer_text(&translation.notes));
        for (size_t i = 0; i < translation.step_count; i++) {
            check_step(translation.steps[i]);
        }
    } else {
        check_plain(error.text);
        assert(status == EXIT_WRONG_CALL || strstr(error.text, ", column ") != NULL);
        assert(strstr(error.text, "job: line 0") != error.text);
    }
    translation_free(&translation);
}

static void try_as_collating_file(const struct buffer *contents)
{
    struct buffer job = {0};
    buffer_printf(&job, "ALT-COLL-SEQ C\nREC-DE 10 1 1 ALT-ASC\nSORT A B\n");
    struct translation translation;
    struct error error;
    const enum exit_status status =
        translate_job(dialect_named("msd-sort"), "job", &job, &translation, &error);
    assert(status == EXIT_ALL_DONE);
    const struct job_step *step = translation.steps[0];
    if (step->read_sequence("C", contents, step->sequence, &error)) {
        for (int rank = 0; rank <= UINT8_MAX; rank++) {
            assert(memchr(step->sequence->rank, rank, sizeof step->sequence->rank) != NULL);
        }
    }
    translation_free(&translation);
    buffer_free(&job);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct buffer contents = {0};
    buffer_append(&contents, data, size);
    for (const struct dialect *dialect = dialects; dialect->name != NULL; dialect++) {
        try_as_job(dialect, &contents);
    }
    try_as_collating_file(&contents);
    buffer_free(&contents);
    return 0;
}
