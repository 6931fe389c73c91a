#include "tests/tools/cc/bare_machine.h"

#include "tests/support/testing.h"

enum {
    CYCLE_LIMIT = 200000000,
};

struct machine *bare_machine(bool core_32k)
{
    static uint16_t rubbish[MACHINE_MOST_WORDS];
    for (size_t i = 0; i < COUNT_OF(rubbish); i++) {
        rubbish[i] = (uint16_t)(0x00A5 + (i & 0xF));
    }
    struct machine *machine = machine_new(core_32k);
    machine_write_block(machine, 0, rubbish, (size_t)machine->address_mask + 1);
    machine->switches.selective_stop = true;
    return machine;
}

void load_program(struct machine *machine, const struct program *program)
{
    machine_write_block(machine, program->origin, program->words, program->word_count);
}

bool run_to_stop(struct machine *machine, const struct program *program)
{
    load_program(machine, program);
    machine->p = program->entry;
    machine->stopped = STOP_NONE;
    machine_run(machine, machine->cycles + CYCLE_LIMIT);
    return machine->stopped == STOP_SELECTIVE && machine->core[machine->p - 1] == 0;
}

uint16_t result_of_program(const char *path, bool core_32k)
{
    struct program program;
    struct error error;
    if (!program_read(path, &program, &error)) {
        fail_msg("%s", error.text);
    }
    struct machine *machine = bare_machine(core_32k);
    const bool stopped = run_to_stop(machine, &program);
    const uint16_t result = machine->a;
    machine_free(machine);
    program_free(&program);
    assert_true(stopped);
    return result;
}
