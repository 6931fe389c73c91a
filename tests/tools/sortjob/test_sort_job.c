/* What of a sort job only the translators ask for, and the progress line. */
#include "tests/support/testing.h"
#include "tools/sortjob/job.h"
#include "tools/sortjob/progress.h"

#include <string.h>

/* Runs the job on inline text, to the file "out". */
static struct sort_statistics run_on(struct sort_job job, const char *text)
{
    const struct sort_input input = {.name = "inline data",
                                     .stream = fmemopen((void *)text, strlen(text), "r")};
    const struct sort_settings settings = {.warnings = fopen("warnings", "w")};
    job.inputs = &input;
    job.input_count = 1;
    job.output.name = "out";
    struct sort_statistics statistics;
    struct error error;
    const enum exit_status status = sort_job_run(&job, &settings, &statistics, &error);
    fclose(input.stream);
    fclose(settings.warnings);
    assert_int_equal(status, EXIT_ALL_DONE);
    return statistics;
}

static void blank_padding_holds_in_the_tails_of_long_lines(void **state)
{
    (void)state;
    const char *many = run_ok("yes z | head -n 200");
    const char *above = text_of("a%3000sb\n", "");
    const char *below = text_of("a%3000s\t\n", "");
    const char *level = text_of("a%3000s\n", "");
    const char *text = text_of("%s%s%sa\n%s", many, above, level, below);

    const struct sort_statistics statistics =
        run_on((struct sort_job){.blank_padded = true, .unique = true}, text);
    assert_string_equal(read_text("out"), text_of("%s%s%sz\n", below, level, above));
    assert_int_equal(statistics.records_in, 204);
    assert_int_equal(statistics.records_out, 4);

    run_on((struct sort_job){.blank_padded = true}, text_of("%s%sa \n%s", many, above, below));
    assert_string_equal(read_text("out"), text_of("%sa \n%s%s", below, above, many));
}

static void unsorted_input_may_be_kept_with_a_warning(void **state)
{
    (void)state;
    const struct sort_job job = {.run = SORT_RUN_MERGE, .keep_unsorted = true};
    assert_int_equal(run_on(job, "a\nc\nb\n").out_of_order, 1);
    assert_string_equal(read_text("out"), "a\nc\nb\n");
    assert_contains(read_text("warnings"), "inline data: line 3 is out of order");
}

static void binary_numbers_start_at_zero_and_come_first(void **state)
{
    (void)state;
    run_on((struct sort_job){.output_form = SORT_OUTPUT_BOTH, .number_form = SORT_NUMBERS_BINARY},
           "y\nx\n");
    assert_int_equal(read_bytes("out").length, 10);
    assert_memory_equal(read_bytes("out").bytes, "\0\0\0\1x\0\0\0\0y", 10);
}

static void progress_is_shown_once_it_is_due_and_then_wiped(void **state)
{
    (void)state;
    FILE *terminal = fopen("terminal", "w");
    struct progress progress = progress_begin(terminal, "sorting", 200);
    progress.next_showing += 1e6;
    progress_advance(&progress, 50);
    progress_clear(&progress);
    progress.next_showing = 0;
    progress_advance(&progress, 24);
    progress_clear(&progress);
    fclose(terminal);
    assert_string_equal(read_text("terminal"), "\rsorting: 37%\r             \r");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(blank_padding_holds_in_the_tails_of_long_lines),
        scratch_test(unsorted_input_may_be_kept_with_a_warning),
        scratch_test(binary_numbers_start_at_zero_and_come_first),
        scratch_test(progress_is_shown_once_it_is_due_and_then_wiped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
