/* Ceilings on the words that everyday C takes, entry word and return included. */
#include "common/program_file.h"
#include "tests/support/testing.h"

static const char declarations[] =
    "struct item { struct item *next; int key; unsigned flags; int count; };\n"
    "int total, table[10];\n"
    "int main(void) { return 0; }\n";

static struct program compiled(const char *source)
{
    struct program program;
    struct error error;
    write_text("sample.c", text_of("%s%s", declarations, source));
    run_ok("cc1700 --export all sample.c -o sample");
    assert_true(program_read("sample", &program, &error));
    return program;
}

static void everyday_functions_are_short(void **state)
{
    (void)state;
    static const struct {
        const char *name;
        unsigned words;
        const char *source;
    } samples[] = {
        {"add", 3, "int add(int a, int b) { return a + b; }"},
        {"folded", 3, "int folded(void) { int a = 6, b = a * 7; return b > 0 ? b : total; }"},
        {"count", 4, "void count(struct item *p) { p->count++; }"},
        {"high", 4, "unsigned high(unsigned word) { return word >> 8 & 0xFF; }"},
        {"flag", 7, "void flag(struct item *p) { p->flags |= 4; }"},
        {"pick", 6, "int pick(int i) { return table[i + 1]; }"},
        {"find", 13,
         "struct item *find(struct item *p, int key) { while (p && p->key != key) p = p->next; "
         "return p; }"},
        {"clear", 12, "void clear(int *p) { for (unsigned i = 0; i < 10; i++) p[i] = 0; }"},
        {"move", 14,
         "void move(int *to, int *from, int *end) { while (from != end) *to++ = *from++; }"},
    };
    const char *source = "";
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        source = text_of("%s%s\n", source, samples[i].source);
    }
    struct program program = compiled(source);
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        const unsigned words = program_symbol_named(&program, samples[i].name)->size;
        if (words > samples[i].words) {
            fail_msg("%s takes %u words, not %u", samples[i].name, words, samples[i].words);
        }
    }
    program_free(&program);
}

static void what_is_not_needed_is_left_out(void **state)
{
    (void)state;
    struct program program =
        compiled("static int unused(void) { return 1; }\n"
                 "static int once(int n) { while (n > 9) n -= total; return n; }\n"
                 "static __attribute__((noinline)) int kept(int n) { return n + 1; }\n"
                 "int user(int n) { if (0) unused(); return kept(once(n)); }\n");
    assert_null(program_symbol_named(&program, "unused"));
    assert_null(program_symbol_named(&program, "once"));
    assert_null(program_symbol_named(&program, "printf"));
    assert_non_null(program_symbol_named(&program, "kept"));
    program_free(&program);
}

static void frames_that_are_never_in_use_together_overlap(void **state)
{
    (void)state;
    struct program program =
        compiled("int one(int i) { int words[500] = {0}; return words[i]; }\n"
                 "int two(int i) { int words[300] = {0}; return words[i]; }\n"
                 "int both(int i) { int words[20] = {one(i), two(i)}; return words[i]; }\n");
    assert_int_equal(program_symbol_named(&program, "__frames")->size, 520);
    program_free(&program);
}

static void each_volatile_access_is_made_once(void **state)
{
    (void)state;
    write_text(
        "poll.c",
        "#define PORT (*(volatile unsigned *)0xE8)\n"
        "unsigned poll(void) { PORT; PORT = 1; PORT = 1; unsigned a = PORT; return a < PORT; }\n");
    assert_string_equal(run_ok("cc1700 -S poll.c && grep -c E8 poll.s"), "5\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(everyday_functions_are_short),
        scratch_test(what_is_not_needed_is_left_out),
        scratch_test(frames_that_are_never_in_use_together_overlap),
        scratch_test(each_volatile_access_is_made_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
