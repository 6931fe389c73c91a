/* Follows each input as an operator's script, and then gives its lines to the monitor. */
#include "tests/fuzz/fuzzing.h"

#include "common/text_reader.h"
#include "emu/machine/machine.h"
#include "emu/operator/command.h"

enum {
    SLICE_CYCLES = 50000,
    MOST_SLICES = 200,
    MOST_INSTRUCTIONS = 400000,
    MOST_MONITOR_LINES = 20,
};

static bool has_time_left(struct session *session)
{
    return session_machine(session)->instructions < MOST_INSTRUCTIONS;
}

static void follow_as_script(void)
{
    struct session *session = new_quiet_session(false);
    struct error error;
    session_load_script(session, "script", &error);
    for (int slice = 0;
         slice < MOST_SLICES && session_script_is_running(session) && has_time_left(session);
         slice++) {
        session_run_waiting(session, SLICE_CYCLES);
    }
    end_session(session);
}

/* The monitor, unlike a script, goes on after a mistake. */
static void give_to_monitor(const uint8_t *data, size_t size)
{
    struct session *session = new_quiet_session(true);
    struct text_reader reader;
    struct text_line line;
    struct error error;
    enum command_flow flow = COMMAND_STAY;
    text_reader_from_memory(&reader, "keys", data, size);
    while (flow != COMMAND_QUIT && reader.line_number < MOST_MONITOR_LINES &&
           has_time_left(session) && text_reader_next(&reader, &line, &error) == TEXT_LINE) {
        struct buffer command = {0};
        struct buffer reply = {0};
        buffer_append(&command, line.bytes, line.length);
        flow = COMMAND_STAY;
        if (command_execute(session, buffer_text(&command), &reply, &flow, &error) &&
            flow == COMMAND_GO_ON) {
            session_run_waiting(session, SLICE_CYCLES);
        }
        buffer_free(&command);
        buffer_free(&reply);
    }
    text_reader_close(&reader);
    end_session(session);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    lay_out_media();
    fence_put("script", data, size);
    follow_as_script();
    give_to_monitor(data, size);
    return 0;
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed)
{
    return mutate_statements(data, size, room, seed);
}
