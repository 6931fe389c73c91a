/* Start-up, and the loop in which the job processor and programs take turns in background core. */
#include "drivers/drivers.h"
#include "msos/files/library.h"
#include "msos/files/platters.h"
#include "msos/monitor/background.h"
#include "msos/monitor/events.h"
#include "msos/monitor/job.h"
#include "msos/monitor/linkage.h"
#include "msos/monitor/operator.h"
#include "msos/monitor/program.h"

#include <cdc1700.h>

enum {
    JOB_PROCESSOR_SECTOR = SYSTEM_SECTOR + CORE_BACKGROUND / SECTOR_WORDS,
    TRIES_TO_LOAD = 3,
};

extern const struct system_header system_header;

_Noreturn void msos_main(void);

static void set_low_core(void)
{
    LOW_CORE(CORE_FAILED_JOBS) = 0;
    LOW_CORE(CORE_CONSOLE_WAIT) = CONSOLE_BUSY;
    LOW_CORE(CORE_LIBRARY_UNIT) = UNIT_SYSTEM_DISK;
    LOW_CORE(CORE_FSLIST) = ADDRESS_OF(&file_space_list);
    LOW_CORE(CORE_INPUT_UNIT) = UNIT_CONSOLE;
    LOW_CORE(CORE_PUNCH_UNIT) = UNIT_PAPER_PUNCH;
    LOW_CORE(CORE_LIST_UNIT) = UNIT_CONSOLE;
    LOW_CORE(CORE_COMMENT_OUT_UNIT) = UNIT_CONSOLE;
    LOW_CORE(CORE_COMMENT_IN_UNIT) = UNIT_CONSOLE;
}

/* Nothing can go on without it, so it is tried again even after CU or DU. */
static void load_job_processor(uint16_t *end)
{
    for (int16_t tries = 0; tries < TRIES_TO_LOAD; tries++) {
        if (disk_move(platters, OPERATION_READ, JOB_PROCESSOR_SECTOR, BACKGROUND, end)) {
            return;
        }
    }
    fail_job();
    tell_operator(PACKED("THE JOB PROCESSOR CANNOT BE READ: MSOS STOPS"));
    clock_stop();
    halt();
}

/* It is part of MSOS, and so runs protected. It returns when it has a program to run. */
static void run_job_processor(void)
{
    uint16_t *end = BACKGROUND + system_header.job_processor_words;
    load_job_processor(end);
    protect_words(BACKGROUND, end);
    ((const struct overlay_header *)BACKGROUND)->entry();
    unprotect_words(BACKGROUND, end);
}

_Noreturn void msos_main(void)
{
    set_low_core();
    lay_out_core(system_header.top_of_32k);
    enable_devices();
    tell_operator(PACKED("SET PROGRAM PROTECT"));
    for (;;) {
        run_job_processor();
        if (load_program(&job.program, WORD_AT(job.program.header.origin))) {
            run_program(job.program.header.entry);
        } else {
            tell_operator(PACKED("THE PROGRAM CANNOT BE READ"));
            fail_job();
        }
    }
}
