#include "tools/platter/platter_file.h"

#include "common/memory.h"
#include "common/nameless_file.h"
#include "common/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

bool platter_file_is_at(const struct platter_file *file, const char *path)
{
    struct stat opened;
    struct stat named;
    return fstat(file->descriptor, &opened) == 0 && stat(path, &named) == 0 &&
           named.st_dev == opened.st_dev && named.st_ino == opened.st_ino;
}

/* Another change may have put a new file at the path between the opening and the locking. */
static bool open_and_lock(struct platter_file *file, bool to_change, struct stat *status,
                          struct error *error)
{
    file->descriptor = open(file->path, (to_change ? O_RDWR : O_RDONLY) | O_NONBLOCK | O_CLOEXEC);
    if (file->descriptor < 0 || fstat(file->descriptor, status) != 0) {
        return error_from_errno(error, file->path, to_change ? "open it to change it" : "open");
    }
    const bool held = flock(file->descriptor, (to_change ? LOCK_EX : LOCK_SH) | LOCK_NB) != 0 &&
                      errno == EWOULDBLOCK;
    if (held || !platter_file_is_at(file, file->path)) {
        return error_set(error, "%s: it is in use by a running machine or another command",
                         file->path);
    }
    return true;
}

static bool load(struct platter_file *file, const struct stat *status, struct error *error)
{
    if (!S_ISREG(status->st_mode)) {
        return error_set(error, "%s: not a platter: it is not an ordinary file", file->path);
    }
    if (status->st_size != PLATTER_BYTES) {
        return error_set(error,
                         "%s: not a platter, or one cut short: it has %jd bytes, and a platter has "
                         "%d. 'cyber18 disk create' makes one",
                         file->path, (intmax_t)status->st_size, PLATTER_BYTES);
    }
    uint8_t *image = allocate_zeroed(PLATTER_BYTES, 1);
    const bool loaded = read_at(file->descriptor, image, PLATTER_BYTES, 0) ||
                        error_from_errno(error, file->path, "read");
    file->platter = platter_from_image(image);
    free(image);
    return loaded;
}

static bool refuse_for_first_fault(const struct platter_file *file, struct error *error)
{
    const char *faults = buffer_text(&file->faults);
    return error_set(error, "%s: %s%.*s", file->path,
                     file->health == PLATTER_DAMAGED ? "the platter is damaged: " : "",
                     (int)strcspn(faults, "\n"), faults);
}

static bool open_platter(struct platter_file *file, const char *path, bool to_change,
                         struct error *error)
{
    *file = (struct platter_file){.path = path};
    struct stat status = {0};
    if (!open_and_lock(file, to_change, &status, error) || !load(file, &status, error)) {
        return false;
    }
    file->health = platter_check(&file->platter, &file->faults, &file->leftovers);
    return file->health == PLATTER_SOUND || (file->health == PLATTER_DAMAGED && !to_change) ||
           refuse_for_first_fault(file, error);
}

bool platter_file_read(struct platter_file *file, const char *path, struct error *error)
{
    return open_platter(file, path, false, error);
}

bool platter_file_edit(struct platter_file *file, const char *path, struct error *error)
{
    if (!open_platter(file, path, true, error)) {
        return false;
    }
    platter_tidy(&file->platter);
    return true;
}

static bool write_image(const char *path, const struct platter *platter, struct error *error)
{
    uint8_t *image = allocate_zeroed(PLATTER_BYTES, 1);
    platter_to_image(platter, image);
    const bool written = file_replace(path, image, PLATTER_BYTES, error);
    free(image);
    return written;
}

bool platter_file_save(const struct platter_file *file, struct error *error)
{
    return write_image(file->path, &file->platter, error);
}

void platter_file_close(struct platter_file *file)
{
    if (file->descriptor >= 0) {
        close(file->descriptor);
    }
    platter_free(&file->platter);
    buffer_free(&file->faults);
}

bool platter_file_create(const char *path, const struct platter *platter, bool overwrite,
                         struct error *error)
{
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode)) {
        return write_image(path, platter, error);
    }
    if (status.st_size > 0 && !overwrite) {
        return error_set(error,
                         "%s: it exists already. --force replaces it; 'cyber18 disk upgrade' "
                         "renews a platter's system and keeps its files",
                         path);
    }
    struct platter_file old = {.path = path};
    const bool written =
        open_and_lock(&old, true, &status, error) && write_image(path, platter, error);
    platter_file_close(&old);
    return written;
}
