#include "emu/display/window/readings.h"

#include "emu/operator/debug/disassemble.h"
#include "msos/include/platter_format.h"

#include <string.h>

/* In real seconds. */
#define LAMP_LAG 0.05F
#define METER_LAG 0.2F
#define HEAT_LIFE 0.7F

void readings_open(struct readings *readings, struct session *session)
{
    memset(readings, 0, sizeof *readings);
    readings->session = session;
    readings->symbols = symbols_new(session_machine(session));
}

void readings_close(struct readings *readings)
{
    symbols_free(readings->symbols);
    buffer_free(&readings->place);
    buffer_free(&readings->instruction);
}

static struct core_view core_of(const struct readings *readings)
{
    const struct machine *machine = session_machine(readings->session);
    return (struct core_view){machine->core, (uint32_t)machine->address_mask + 1};
}

static void sample_registers(struct readings *readings)
{
    const struct machine *machine = session_machine(readings->session);
    const uint16_t values[PANEL_REGISTERS] = {machine->p, machine->a, machine->q, machine->m};
    for (int i = 0; i < PANEL_REGISTERS; i++) {
        readings->registers[i].value = values[i];
        for (int bit = 0; bit < WORD_BITS; bit++) {
            readings->registers[i].times_set[bit] += values[i] >> bit & 1U;
        }
    }
    readings->samples++;
}

void readings_sample(struct readings *readings, bool comes_soon_after_last)
{
    struct sort_reading *sort = &readings->sort;
    struct fixed_tables before = sort->fixed;
    sample_registers(readings);
    if (!sort_reread_tables(sort, core_of(readings)) || !comes_soon_after_last ||
        sort->fixed.phase != before.phase || sort->fixed.strings_taken != before.strings_taken) {
        readings->holds_tournament = false;
    } else if (sort->fixed.output.next != before.output.next && sort_records_in_output(sort) > 0) {
        sort_read_tournament(sort, core_of(readings));
        readings->holds_tournament = true;
        readings->winners++;
    }
}

static float drawn_towards(float value, float target, float elapsed, float lag)
{
    return value + (target - value) * (elapsed < lag ? elapsed / lag : 1);
}

static void read_panel(struct readings *readings, float elapsed)
{
    const struct machine *machine = session_machine(readings->session);
    sample_registers(readings);
    for (int i = 0; i < PANEL_REGISTERS; i++) {
        struct register_reading *reading = &readings->registers[i];
        for (int bit = 0; bit < WORD_BITS; bit++) {
            float share = (float)reading->times_set[bit] / (float)readings->samples;
            reading->lamps[bit] = drawn_towards(reading->lamps[bit], share, elapsed, LAMP_LAG);
            reading->times_set[bit] = 0;
        }
    }
    readings->samples = 0;
    readings->switches = machine->switches;

    buffer_truncate(&readings->place, 0);
    symbols_describe(readings->symbols, machine->p, &readings->place);
    buffer_truncate(&readings->instruction, 0);
    buffer_printf(&readings->instruction, "%04X  ", machine_read(machine, machine->p));
    disassemble(machine, readings->symbols, machine->p, &readings->instruction);
}

static void read_drives(struct readings *readings, float elapsed)
{
    uint64_t cycles = session_machine(readings->session)->cycles;
    for (enum drive drive = DRIVE_CDD0; drive < DRIVE_COUNT; drive++) {
        struct drive_reading *reading = &readings->drives[drive];
        struct drive_view view = session_view_drive(readings->session, drive);

        /* A device may count all of an operation's time at once: the meter spends it gradually. */
        if (view.busy_cycles > reading->view.busy_cycles) {
            reading->unshown_cycles += view.busy_cycles - reading->view.busy_cycles;
        }
        uint64_t passed = cycles - readings->cycles;
        uint64_t busy = reading->unshown_cycles < passed ? reading->unshown_cycles : passed;
        reading->unshown_cycles -= busy;
        float load = passed > 0 ? (float)busy / (float)passed : 0;
        reading->load = drawn_towards(reading->load, load, elapsed, METER_LAG);
        reading->turn += reading->load * elapsed * 2;
        reading->turn -= (float)(int)reading->turn;
        reading->view = view;
    }
    readings->cycles = cycles;
}

static bool is_in_core(const struct readings *readings, const char *name)
{
    const struct known_program *known = symbols_program_named(readings->symbols, name);
    return known != NULL && symbols_in_core(readings->symbols, known);
}

static void read_sort(struct readings *readings, bool is_between_programs)
{
    struct sort_reading *sort = &readings->sort;
    bool is_found = sort_find_tables(sort, core_of(readings));
    if (is_between_programs) {
        readings->abandoned = sort->fixed;
    }
    readings->sort_is_running = is_found && sort->fixed.phase != PHASE_END &&
                                memcmp(&sort->fixed, &readings->abandoned, sizeof sort->fixed) != 0;
    if (readings->sort_is_running && !readings->holds_tournament) {
        sort_read_tournament(sort, core_of(readings));
    }
}

static void read_core(struct readings *readings, bool is_between_programs, float elapsed)
{
    struct program_in_core programs[CORE_MAP_MOST_REGIONS];
    struct core_contents contents = {.core = core_of(readings),
                                     .programs = programs,
                                     .sort = readings->sort_is_running ? &readings->sort : NULL};
    contents.has_msos = contents.core.words[CORE_SYSTEM_HEADER] == SYSTEM_MAGIC;

    const struct known_program *known = NULL;
    for (size_t i = 0; contents.program_count < CORE_MAP_MOST_REGIONS &&
                       (known = symbols_program(readings->symbols, i)) != NULL;
         i++) {
        const struct program *program = &known->program;
        bool is_left_over = is_between_programs && program->origin != CORE_BACKGROUND;
        if (!is_left_over && symbols_in_core(readings->symbols, known)) {
            programs[contents.program_count++] = (struct program_in_core){
                known->name, program->origin, program->origin + (uint32_t)program->word_count};
        }
    }
    core_map_update(&readings->map, &contents, elapsed / HEAT_LIFE);
}

void readings_take(struct readings *readings, float elapsed)
{
    bool is_between_programs = is_in_core(readings, "JOBPRO") ||
                               session_console_wait(readings->session) == CONSOLE_JOB_STATEMENT;
    readings->seconds = session_seconds(readings->session);
    readings->speed = session_speed(readings->session);
    read_panel(readings, elapsed);
    read_drives(readings, elapsed);
    read_sort(readings, is_between_programs);
    read_core(readings, is_between_programs, elapsed);
}
