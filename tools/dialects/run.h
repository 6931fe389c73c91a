/* Carrying out the steps of a translation on the emulated machine. */
#ifndef TOOLS_DIALECTS_RUN_H
#define TOOLS_DIALECTS_RUN_H

#include "tools/dialects/host_files.h"

struct dialect_run {
    struct file_mappings mappings;
    size_t record_bytes; /* makes every input binary; 0 leaves that to the job and the files */
    bool show_deck;      /* print each step's deck, and write no file */
    struct sort_settings settings;
    struct sort_statistics totals; /* the instructions and emulated seconds so far */
};

/* Checks every file name first. Reports failures on standard error, and returns the worst. */
enum exit_status run_translation(const struct translation *translation, struct dialect_run *run);

void report_failure(const struct error *error);

#endif
