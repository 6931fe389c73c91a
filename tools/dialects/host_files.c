#include "tools/dialects/host_files.h"

#include "common/memory.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

/* A unit or another alias comes before the name, which an input and an output may share. */
static const char *mapped_path(struct file_mappings *mappings, const struct job_file *file)
{
    const char *const names[] = {file->aliases[0], file->aliases[1], file->name};
    for (size_t choice = 0; choice < COUNT_OF(names); choice++) {
        for (size_t i = 0; names[choice] != NULL && i < mappings->count; i++) {
            if (strcasecmp(mappings->items[i].name, names[choice]) == 0) {
                mappings->items[i].used = true;
                return mappings->items[i].path;
            }
        }
    }
    return NULL;
}

static bool is_spelling_of(const char *entry, const struct job_file *file)
{
    const size_t length = strlen(file->name);
    if (strncasecmp(entry, file->name, length) != 0) {
        return false;
    }
    const char *rest = entry + length;
    return rest[0] == '\0' || (file->default_type != NULL && (rest[0] == ':' || rest[0] == '.') &&
                               strcasecmp(rest + 1, file->default_type) == 0);
}

/* The old systems knew one case. Leaves *spelling NULL if the name itself is the best there is. */
static bool find_spelling(const struct job_file *file, char **spelling, struct error *error)
{
    struct stat status;
    DIR *folder = lstat(file->name, &status) == 0 ? NULL : opendir(".");
    if (folder == NULL) {
        return true;
    }
    bool clear = true;
    for (const struct dirent *entry; clear && (entry = readdir(folder)) != NULL;) {
        if (!is_spelling_of(entry->d_name, file)) {
            continue;
        }
        if (*spelling == NULL) {
            *spelling = copy_string(entry->d_name);
        } else {
            clear = error_set(error, "%s could be %s or %s: choose with --file %s=PATH", file->name,
                              *spelling, entry->d_name, file->name);
        }
    }
    closedir(folder);
    return clear;
}

static bool lies_in_folder(const char *path)
{
    char *folder = realpath(".", NULL);
    char *target = realpath(path, NULL);
    bool inside = folder != NULL && target != NULL;
    if (inside && strcmp(folder, "/") != 0) {
        const size_t length = strlen(folder);
        inside = strncmp(target, folder, length) == 0 && target[length] == '/';
    }
    free(folder);
    free(target);
    return inside;
}

/* Returns why a job may not use this entry of the current folder, or NULL. */
static const char *objection_to(const char *entry)
{
    struct stat status;
    if (strchr(entry, '/') != NULL || strcmp(entry, "..") == 0) {
        return "is a path, and a job may name only files in the current directory";
    }
    /* No vendor's names start so, and the host runs commands from such files as .profile. */
    if (entry[0] == '.') {
        return "is a hidden file, which a job may not name";
    }
    if (lstat(entry, &status) != 0) {
        return NULL;
    }
    if (S_ISLNK(status.st_mode) && !lies_in_folder(entry)) {
        return "is a link that does not lead to a file in the current directory";
    }
    return stat(entry, &status) == 0 && S_ISREG(status.st_mode) ? NULL : "is not an ordinary file";
}

static bool find_file(struct file_mappings *mappings, const struct job_file *file, bool any_case,
                      struct host_file *found, struct error *error)
{
    const char *mapped = mapped_path(mappings, file);
    *found = (struct host_file){.kind = file->kind};
    if (mapped != NULL) {
        *found = (struct host_file){JOB_FILE_ON_HOST, copy_string(mapped)};
    }
    if (mapped != NULL || file->kind != JOB_FILE_ON_HOST) {
        return true;
    }
    if (any_case && !find_spelling(file, &found->path, error)) {
        return false;
    }
    if (found->path == NULL) {
        found->path = copy_string(file->name);
    }
    const char *objection = objection_to(found->path);
    if (objection != NULL) {
        return error_set(error, "%s %s: to use it, give --file %s=PATH", found->path, objection,
                         file->name);
    }
    if (strcmp(found->path, "-") == 0) {
        free(found->path);
        found->path = copy_string("./-");
    }
    return true;
}

bool find_input(struct file_mappings *mappings, const struct job_file *file,
                struct host_file *found, struct error *error)
{
    return find_file(mappings, file, true, found, error);
}

bool find_output(struct file_mappings *mappings, const struct job_step *step,
                 struct host_file *found, struct error *error)
{
    bool is_input = false;
    for (size_t i = 0; i < step->input_count; i++) {
        is_input = is_input || strcasecmp(step->inputs[i].name, step->output.name) == 0;
    }
    return find_file(mappings, &step->output, is_input, found, error);
}
