/* Every key type, sequence and option, on random records, against an ordering on the host. */
#include "tests/smx/smx_jobs.h"
#include "tests/smx/smx_trial.h"

#include <string.h>

static const char *const types[] = {
    "C",   "L",   "S",     "F",      "N",    "I",      "R",      "P",       "PB",     "PE",
    "U",   "OT",  "OL",    "ST",     "SL",   "ND",     "B",      "BS",      "BF",     "B6",
    "BS6", "BF6", "ASCII", "EBCDIC", "FOLD", "ASCII6", "COBOL6", "DISPLAY", "INTBCD",
};

/* Those that read a missing field as zero, with or without blanks for padding. */
static const char *const types_for_short_records[] = {"C", "FOLD", "EBCDIC", "N", "OT", "SL", "ND"};

static struct trial new_trial(unsigned round, size_t index)
{
    return (struct trial){.random = {round * 1000 + index}};
}

static bool toss(struct trial *trial)
{
    return random_below(&trial->random, 2) == 0;
}

static void add_any_keys(struct trial *trial, size_t count)
{
    bool short_records = trial->form >= TRIAL_VARYING;
    while (count-- > 0) {
        uint32_t choice = random_next(&trial->random);
        add_trial_key(trial,
                      short_records
                          ? types_for_short_records[choice % COUNT_OF(types_for_short_records)]
                          : types[choice % COUNT_OF(types)]);
    }
}

static void each_type_and_sequence_orders_both_ways(void **state)
{
    (void)state;
    for (unsigned round = 0; round < trial_rounds(); round++) {
        for (size_t i = 0; i < COUNT_OF(types); i++) {
            struct trial trial = new_trial(round, i);
            trial.stable = toss(&trial);
            bool descending = add_trial_key(&trial, types[i])->descending;
            add_trial_key(&trial, types[i])->descending = !descending;
            run_trial(&trial);
        }
    }
}

/* Names half of the characters, singly, in ranges and equated, and says where the rest go. */
static const char *draw_sequence(struct trial *trial, int *rank, bool has_rest)
{
    enum {
        GROUPS = 64,
        REST = 1000
    };
    int starts[GROUPS];
    for (int i = 0; i < GROUPS; i++) {
        int other = (int)random_below(&trial->random, (uint32_t)i + 1);
        starts[i] = other == i ? 0 : starts[other];
        starts[other] = 4 * i;
    }
    const char *text = "SEQUENCE,MINE,\n";
    for (int i = 0; i < GROUPS; i++) {
        int first = starts[i];
        int base = i < GROUPS / 4 ? 4 * i : 2 * REST + 4 * i;
        for (int k = 0; k < 4; k++) {
            int listed[] = {base + k, base + 3 - k, base, base + k / 2};
            rank[first + k] = i < GROUPS / 2 ? listed[i % 4]
                              : has_rest     ? REST
                                             : 3 * REST + first + k;
        }
        const char *entries[] = {
            text_of("%d-%d,", first, first + 3),
            text_of("%d-%d,", first + 3, first),
            text_of("%d=%d=%d=%d,", first + 2, first, first + 3, first + 1),
            text_of("%d=%d,%d=%d,", first, first + 1, first + 2, first + 3),
        };
        if (i < GROUPS / 2) {
            text = text_of("%s%s%s\n", text, has_rest && i == GROUPS / 4 ? "REST," : "",
                           entries[i % 4]);
        }
    }
    return text_of("%sEND,\n", text);
}

static void own_sequences_rank_and_equate(void **state)
{
    (void)state;
    for (unsigned round = 0; round < 2 * trial_rounds(); round++) {
        struct trial trial = new_trial(round, 100);
        trial.stable = true;
        trial.options = draw_sequence(&trial, add_trial_key(&trial, "MINE")->rank, round % 2);
        add_trial_key(&trial, "EBCDIC");
        run_trial(&trial);
    }
}

static void each_form_is_sorted_and_merged(void **state)
{
    (void)state;
    for (unsigned round = 0; round < trial_rounds(); round++) {
        for (size_t i = 0; i < 3 * TRIAL_FORMS; i++) {
            struct trial trial = new_trial(round, 200 + i);
            trial.form = (enum trial_form)(i % TRIAL_FORMS);
            trial.merge_only = i / TRIAL_FORMS == 2;
            trial.blank_padded = i / TRIAL_FORMS == 1;
            trial.stable = i / TRIAL_FORMS != 1;
            trial.has_counts = toss(&trial);
            add_trial_key(&trial, i % 2 == round % 2 ? "C" : "FOLD");
            add_any_keys(&trial, 2);
            run_trial(&trial);
        }
    }
}

static void unique_keeps_the_first(void **state)
{
    (void)state;
    for (unsigned round = 0; round < 4 * trial_rounds(); round++) {
        struct trial trial = new_trial(round, 300);
        trial.unique = true;
        trial.form = (enum trial_form)(round % TRIAL_FORMS);
        trial.merge_only = round % 3 == 1;
        add_any_keys(&trial, 1 + round % 2);
        const char *listing = run_trial(&trial);
        assert_true(listed_figure(listing, "RECORDS WRITTEN") <
                    listed_figure(listing, "RECORDS READ"));
    }
}

static void tags_are_keys_numbers_or_both(void **state)
{
    (void)state;
    for (unsigned round = 0; round < 3 * TRIAL_FORMS * trial_rounds(); round++) {
        struct trial trial = new_trial(round, 400);
        trial.form = (enum trial_form)(round % TRIAL_FORMS);
        trial.output_keys = round % 3 != 0;
        trial.output_numbers = round % 3 != 1;
        trial.unique = round % 7 == 3;
        trial.stable = !trial.unique;
        trial.merge_only = round % 5 == 4;
        trial.blank_padded = trial.form >= TRIAL_VARYING && toss(&trial);
        trial.has_origins = toss(&trial);
        trial.has_counts = toss(&trial);
        add_any_keys(&trial, 2);
        run_trial(&trial);
    }
}

static void presorted_files_join_the_sort(void **state)
{
    (void)state;
    for (unsigned round = 0; round < 4 * trial_rounds(); round++) {
        struct trial trial = new_trial(round, 500);
        trial.stable = true;
        trial.presorted[0] = round % 4 == 3;
        trial.presorted[1] = round % 2 == 0;
        trial.presorted[2] = round % 4 == 1 || round % 4 == 2;
        trial.output_numbers = round % 3 == 2;
        add_any_keys(&trial, 2);
        assert_lacks(run_trial(&trial), "NOT PRESORTED");
    }
}

static void a_file_wrongly_called_presorted_is_sorted(void **state)
{
    (void)state;
    struct trial trial = new_trial(0, 600);
    trial.stable = true;
    trial.options = "PRESORTED,3,";
    add_trial_key(&trial, "N");
    assert_contains(run_trial(&trial), "NOT PRESORTED, FILE = 0003\n");
}

static void own_code_that_changes_nothing_leaves_every_kind_of_job_right(void **state)
{
    (void)state;
    run_ok("cc1700 " SOURCE_DIR "/tests/smx/guest/idle.c -o idle && cyber18 disk create my.dsk && "
           "cyber18 disk install my.dsk idle");
    for (unsigned round = 0; round < TRIAL_FORMS * trial_rounds(); round++) {
        struct trial trial = new_trial(round, 700);
        trial.program = "IDLE";
        trial.form = (enum trial_form)(round % TRIAL_FORMS);
        trial.merge_only = round % 3 == 1;
        trial.unique = round % 5 == 3;
        trial.stable = !trial.unique;
        trial.output_keys = round % 7 == 2;
        trial.has_counts = toss(&trial);
        add_any_keys(&trial, 2);
        run_trial(&trial);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(each_type_and_sequence_orders_both_ways),
        scratch_test(own_sequences_rank_and_equate),
        scratch_test(each_form_is_sorted_and_merged),
        scratch_test(unique_keeps_the_first),
        scratch_test(tags_are_keys_numbers_or_both),
        scratch_test(presorted_files_join_the_sort),
        scratch_test(a_file_wrongly_called_presorted_is_sorted),
        scratch_test(own_code_that_changes_nothing_leaves_every_kind_of_job_right),
    };
    return cmocka_run_group_tests_name("SMX's ordering", tests, NULL, NULL);
}
