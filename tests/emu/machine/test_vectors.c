/* Single instructions, against the results recorded from Open SIMH. */
#include "tests/support/testing.h"

#include "emu/machine/machine.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    VECTOR_COUNT = 4256
};

struct registers {
    uint16_t a, q, m, overflow, p;
};

static uint16_t take_hex(char **text)
{
    return (uint16_t)strtoul(*text, text, 16);
}

/* Reads one side of a line, putting its words into `core`. Returns the rest of the line. */
static char *read_side(char *text, struct registers *registers, uint16_t *core)
{
    registers->a = take_hex(&text);
    registers->q = take_hex(&text);
    registers->m = take_hex(&text);
    registers->overflow = take_hex(&text);
    registers->p = take_hex(&text);
    while (text[0] == ' ' && text[1] != '>') {
        uint16_t address = take_hex(&text);
        text++;
        core[address] = take_hex(&text);
    }
    return text;
}

static bool vector_holds(char *line, struct machine *machine)
{
    static uint16_t core[MACHINE_MOST_WORDS];
    struct registers before;
    struct registers after;
    memset(core, 0, sizeof core);
    char *rest = read_side(line + strlen("32K"), &before, core);
    memcpy(machine->core, core, sizeof core);
    read_side(rest + strlen(" >"), &after, core);

    machine_clear(machine);
    machine->a = before.a;
    machine->q = before.q;
    machine->m = before.m;
    machine->overflow = before.overflow;
    machine->p = before.p;
    machine_step(machine);
    return machine->a == after.a && machine->q == after.q && machine->m == after.m &&
           machine->overflow == after.overflow && machine->p == after.p &&
           memcmp(machine->core, core, sizeof core) == 0;
}

static void every_vector_holds(void **state)
{
    (void)state;
    struct machine *small = machine_new(true);
    struct machine *large = machine_new(false);
    FILE *file = fopen(TEST_DATA "/cpu-vectors.txt", "r");
    assert_non_null(file);
    char line[512];
    int count = 0;
    while (fgets(line, sizeof line, file) != NULL) {
        if (line[0] == '#') {
            continue;
        }
        if (!vector_holds(line, line[0] == '3' ? small : large)) {
            fail_msg("this does not hold: %s", line);
        }
        count++;
    }
    assert_int_equal(count, VECTOR_COUNT);
    fclose(file);
    machine_free(small);
    machine_free(large);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_vector_holds)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
