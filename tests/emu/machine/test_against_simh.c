/* Random programs that keep breaking the rules of program protect end as they do on SIMH. */
#include "tests/support/testing.h"

#include "common/random.h"
#include "emu/machine/encoding.h"
#include "emu/machine/machine.h"
#include "tests/support/simh.h"

enum {
    SEEDS = 24,
    STEPS = 4000,
    WAY_BACK = 0x1F,
    DATA = 0x20,
    DATA_WORDS = 0x20,
    FAULTS_TAKEN = DATA + DATA_WORDS,
    HISTORY,
    HANDLER = 0x101,
    HANDLER_WORDS = 12,
    CODE = 0xB00, /* so that a return address, should it be executed, is a NOP */
    CODE_WORDS = 0xC0,
    FARTHEST_JUMP = 16,
    SETTING_UP = 0x2000,
};

static uint16_t any_instruction(struct random *random)
{
    static const struct {
        uint16_t code, open_bits;
    } kinds[] = {
        {0x0100, 0xF3}, {0x01E0, 0x13}, {0x0400, 0},    {0x0400, 0},    {0x0500, 0},
        {0x0800, 0xFE}, {0x0881, 0},    {0x0900, 0xFF}, {0x0A00, 0xFF}, {0x0F00, 0xFF},
        {0x1801, 0x06}, {0x5801, 0x06}, {0x4020, 0x1F}, {0x6020, 0x1F}, {0x7020, 0x1F},
        {0xD020, 0x1F}, {0x8020, 0x1F}, {0x9020, 0x1F}, {0xE020, 0x1F}, {0x0600, 0x100},
    };
    size_t kind = random_below(random, COUNT_OF(kinds));
    return kinds[kind].code | (random_next(random) & kinds[kind].open_bits);
}

static void load_program(struct machine *machine, struct random *random)
{
    /* It counts the fault, and folds the trap word into a history. */
    static const uint16_t handler[] = {
        0xD000 | FAULTS_TAKEN, 0x4000 | DATA, 0xE000 | HISTORY, 0x0FA3, 0xF8FA, 0x4000 | HISTORY,
        0xE000 | DATA,         0x0E00};
    machine_write_block(machine, HANDLER, handler, COUNT_OF(handler));
    for (uint16_t at = 0; at < DATA_WORDS; at++) {
        machine_write(machine, DATA + at, (uint16_t)random_next(random));
        machine_mark(machine, DATA + at, MARK_PROTECTED, random_below(random, 2));
    }
    bool is_protected = true;
    for (uint16_t at = 0; at < CODE_WORDS + FARTHEST_JUMP; at++) {
        machine_write(machine, CODE + at,
                      at < CODE_WORDS ? any_instruction(random) : 0x1400 | WAY_BACK);
        machine_mark(machine, CODE + at, MARK_PROTECTED, is_protected);
        is_protected ^= random_below(random, 8) == 0;
    }
    machine_write(machine, WAY_BACK, CODE);
    for (uint16_t at = 0; at < HANDLER_WORDS; at++) {
        machine_mark(machine, ADDRESS_OF_TRAPS + at, MARK_PROTECTED, true);
    }
    machine_mark(machine, SETTING_UP, MARK_PROTECTED, true);
}

/* SIMH's protect bits can only be changed by executing SPB and CPB. */
static void copy_to_simh(const struct machine *machine, uint16_t first, uint16_t count,
                         struct buffer *script)
{
    for (uint16_t address = first; address < first + count; address++) {
        uint16_t setter = (machine_is_protected(machine, address) ? CODE_SPB : CODE_CPB) << 8;
        buffer_printf(script, "deposit %04X %04X\n", address, machine->core[address]);
        buffer_printf(script, "deposit Q %04X\ndeposit %04X %04X\ndeposit P %04X\nstep -q\n",
                      address, SETTING_UP, setter, SETTING_UP);
    }
}

static void add_simh_run(const struct machine *machine, struct buffer *script)
{
    buffer_printf(script, "set cpu %s,noprotect\nreset\ndeposit A,O,INT 0\n",
                  machine->address_mask == 0x7FFF ? "32k,mode32k" : "64k,mode65k");
    copy_to_simh(machine, SETTING_UP, 1, script);
    copy_to_simh(machine, WAY_BACK, HISTORY + 1 - WAY_BACK, script);
    copy_to_simh(machine, ADDRESS_OF_TRAPS, HANDLER_WORDS, script);
    copy_to_simh(machine, CODE, CODE_WORDS + FARTHEST_JUMP, script);
    buffer_printf(script,
                  "deposit Q 0\ndeposit M 1\ndeposit P %04X\nset cpu protect\nstep -q %d\n"
                  "examine P,A,Q,M,%04X-%04X\n",
                  CODE, STEPS, DATA, HISTORY);
}

/* SIMH enters an interrupt and executes an instruction in one step. */
static const char *state_after_steps(struct machine *machine)
{
    machine->m = 1;
    machine->p = CODE;
    machine->switches.protect = true;
    while (machine->instructions < STEPS) {
        machine_step(machine);
    }
    const char *state = text_of("P:\t%04X\nA:\t%04X\nQ:\t%04X\nM:\t%04X\n", machine->p, machine->a,
                                machine->q, machine->m);
    for (uint16_t address = DATA; address <= HISTORY; address++) {
        state = text_of("%s%04X:\t%04X\n", state, address, machine->core[address]);
    }
    return state;
}

static void faults_and_their_interrupts_agree(void **state)
{
    (void)state;
    require_simh();
    unsigned faults = 0;
    const char *ours[SEEDS];
    struct buffer script = {0};

    /* Without a handler, SIMH sleeps after each step. */
    buffer_printf(&script, "set quiet\nset cpu instr=original\non stop continue\n");
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        struct machine *machine = machine_new(seed < SEEDS / 2);
        load_program(machine, &(struct random){seed});
        add_simh_run(machine, &script);
        ours[seed] = state_after_steps(machine);
        faults += machine->core[FAULTS_TAKEN];
        machine_free(machine);
    }
    write_text("protect.ini", text_of("%squit\n", buffer_text(&script)));
    buffer_free(&script);

    const char *theirs = run_ok("timeout 60 \"$SIMH_CDC1700\" protect.ini");
    for (size_t seed = 0; seed < SEEDS; seed++) {
        assert_contains(theirs, ours[seed]);
    }
    print_message("%u faults were taken\n", faults);
    assert_true(faults > 50 * SEEDS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {scratch_test(faults_and_their_interrupts_agree)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
