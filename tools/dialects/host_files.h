/* From the names in a job to host files. Only the user, with --file, can lead out of the folder. */
#ifndef TOOLS_DIALECTS_HOST_FILES_H
#define TOOLS_DIALECTS_HOST_FILES_H

#include "tools/dialects/translation.h"

/* --file NAME=PATH */
struct file_mapping {
    char *name;
    const char *path;
    bool used;
};

struct file_mappings {
    struct file_mapping *items;
    size_t count;
};

/* A file that is not in the job, printed or discarded has a path. "-" is a standard stream. */
struct host_file {
    enum job_file_kind kind;
    char *path; /* the caller frees it */
};

/* An input may be spelled in another case on the host. It need not exist yet. */
bool find_input(struct file_mappings *mappings, const struct job_file *file,
                struct host_file *found, struct error *error);

/* An output is spelled as in the job, unless it is one of the step's inputs. */
bool find_output(struct file_mappings *mappings, const struct job_step *step,
                 struct host_file *found, struct error *error);

#endif
