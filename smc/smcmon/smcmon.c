/* Phase 2. SMCMON stays in core, holds what the later phases share, and runs them in turn. */
#include "smc/phases.h"
#include "smc/smc/load.h"
#include "smc/smcmon/messages.h"
#include "smc/smcmon/replies.h"
#include "smc/tables.h"

#include <msos.h>
#include <stddef.h>

enum {
    /* No phase is longer, so one that cannot be loaded into this much core is missing. */
    LONGEST_PHASE = 4096,
};

static const struct phase_program {
    const uint16_t *name;
    enum abnormal wrong_size;
} programs[PHASE_END] = {
    [PHASE_EDIT] = {PACKED("SMCEDT"), ABNORMAL_SMCEDT_SIZE},
    [PHASE_SORT] = {PACKED("SMCSRT"), ABNORMAL_SMCSRT_SIZE},
    [PHASE_INTERMEDIATE_MERGE] = {PACKED("SMCIMG"), ABNORMAL_SMCIMG_SIZE},
    [PHASE_FINAL_MERGE] = {PACKED("SMCFMG"), ABNORMAL_SMCFMG_SIZE},
};

static const struct overlay_header *load_phase(int16_t phase)
{
    const struct overlay_header *header = load(programs[phase].name, fixed.overlay_area);
    if (header == NULL) {
        if ((uint16_t)(core_end() - fixed.overlay_area) < LONGEST_PHASE) {
            too_little_core();
        }
        wierd(programs[phase].wrong_size);
    }
    return header;
}

/*
 * Measures the phases, which are linked after SMCMON is. The workspace starts past the longest of
 * the three that use it, and SMCEDT builds the variable tables past itself.
 */
static void init(void)
{
    console_expect(CONSOLE_QUESTION, CONSOLE_TIME_OUT);
    typout(PACKED("SMC BEGINS"));
    fixed.overlay_area = monitor->end;
    fixed.workspace = fixed.overlay_area;
    fixed.workspace_end = core_end();
    for (int16_t phase = PHASE_EDIT; phase != PHASE_END; phase++) {
        uint16_t *end = load_phase(phase)->end;
        fixed.phase_words[phase] = (uint16_t)(end - fixed.overlay_area);
        if (phase == PHASE_EDIT) {
            fixed.keys = (union key_word *)end;
        } else if (end > fixed.workspace) {
            fixed.workspace = end;
        }
    }
}

/* LINK: a phase that is not as long as the fixed tables say may lie in its own buffers. */
static int16_t link_and_run(int16_t phase)
{
    const struct overlay_header *header = load_phase(phase);
    if (header->end != fixed.overlay_area + fixed.phase_words[phase]) {
        wierd(programs[phase].wrong_size);
    }
    begin_phase();
    return header->entry();
}

int16_t overlay_main(void)
{
    init();
    while (fixed.phase != PHASE_END) {
        fixed.phase = link_and_run(fixed.phase);
    }
    typout(PACKED("SMC ENDS"));
    return fixed.failed;
}
