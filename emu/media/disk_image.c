#include "emu/media/disk_image.h"

#include "common/memory.h"
#include "emu/media/host_file.h"
#include "msos/include/low_core.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>

enum {
    PAGE_BYTES = 4096, /* a host's pages are multiples of this */
};

struct disk_image {
    char *path;
    uint32_t sectors;
    bool written;

    /* Scratch: the contents, or NULL while they are all zero. A file: its mapping, or NULL. */
    uint8_t *bytes;
    uint64_t first_files; /* a digest of the user's files on a scratch platter, at its start */

    int descriptor; /* -1 for scratch */
    int pipe[2];
};

static size_t image_bytes(const struct disk_image *image)
{
    return (size_t)image->sectors * SECTOR_BYTES;
}

static uint16_t word_at(const uint8_t *bytes, size_t index)
{
    return (uint16_t)(bytes[2 * index] | bytes[2 * index + 1] << 8);
}

/* Not from calloc, which may hand back used memory and then clear every page of it. */
static uint8_t *map_zeros(size_t length)
{
    void *bytes = mmap(NULL, length, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (bytes == MAP_FAILED) {
        fputs("out of memory\n", stderr);
        exit(EXIT_WRONG_CALL);
    }
    return bytes;
}

static uint64_t digest_user_files(const uint8_t *bytes)
{
    enum {
        FIS_BYTES = sizeof(struct fis)
    };
    uint64_t sum = 0;
    for (size_t index = 0; index < (size_t)DIRECTORY_SECTORS * FIS_A_BLOCK; index++) {
        const uint8_t *fis = bytes + (DIRECTORY_SECTOR + index / FIS_A_BLOCK) * SECTOR_BYTES +
                             offsetof(struct fis_block, fis) + index % FIS_A_BLOCK * FIS_BYTES;
        const uint16_t state = word_at(fis, offsetof(struct fis, state) / 2);
        if ((state == FIS_PERMANENT || state == FIS_COMMITTED) &&
            word_at(fis, offsetof(struct fis, number) / 2) < FIRST_PROGRAM_FILE) {
            uint64_t digest = 1;
            for (size_t i = 0; i < FIS_BYTES; i++) {
                digest = (digest ^ fis[i]) * UINT64_C(0x100000001B3);
            }
            sum += digest;
        }
    }
    return sum;
}

bool disk_image_has_unkept_files(const struct disk_image *image)
{
    if (!disk_image_is_scratch(image) || !image->written) {
        return false;
    }
    return word_at(image->bytes, (size_t)LABEL_SECTOR * SECTOR_WORDS) == LABEL_MAGIC &&
           digest_user_files(image->bytes) != image->first_files;
}

void disk_image_forget_changes(struct disk_image *image)
{
    if (disk_image_is_scratch(image) && image->bytes != NULL) {
        image->first_files = digest_user_files(image->bytes);
    }
}

struct disk_image *disk_image_new_scratch(struct first_contents first)
{
    struct disk_image *image = allocate_zeroed(1, sizeof *image);
    *image = (struct disk_image){.sectors = PLATTER_SECTORS, .descriptor = -1, .pipe = {-1, -1}};
    if (first.length > 0) {
        image->bytes = map_zeros(DISK_IMAGE_BYTES);
        memcpy(image->bytes, first.bytes, first.length);
        disk_image_forget_changes(image);
    }
    return image;
}

static bool is_all_zero(const uint8_t *bytes, size_t length)
{
    return bytes[0] == 0 && memcmp(bytes, bytes + 1, length - 1) == 0;
}

static bool format_file(struct disk_image *image, struct first_contents first, struct error *error)
{
    image->written = true;
    const bool written = ftruncate(image->descriptor, DISK_IMAGE_BYTES) == 0 &&
                         write_at(image->descriptor, first.bytes, first.length, 0);
    if (!written) {
        error_from_errno(error, image->path, "write");
        if (ftruncate(image->descriptor, 0) != 0) {
            error_set(error, "%s, and the file is incomplete", error->text);
        }
    }
    return written;
}

static uint16_t file_word(const struct disk_image *image, size_t index)
{
    uint8_t bytes[2];
    return read_at(image->descriptor, bytes, sizeof bytes, 2 * index) ? word_at(bytes, 0) : 0;
}

static bool check_file(struct disk_image *image, long long size, struct error *error)
{
    const size_t label = (size_t)LABEL_SECTOR * SECTOR_WORDS;
    const bool labelled = file_word(image, label) == LABEL_MAGIC;
    const bool ours = labelled || file_word(image, CORE_SYSTEM_HEADER) == SYSTEM_MAGIC;
    const enum file_kind kind = host_file_kind(image->descriptor);
    const bool full_size = size == DISK_IMAGE_BYTES;
    if (!full_size && (kind == FILE_COMPRESSED || kind == FILE_TEXT || kind == FILE_TAPE)) {
        return host_file_refuse(image->path, kind, "a platter", error);
    }
    const unsigned version = file_word(image, label + offsetof(struct platter_label, version) / 2);
    if (labelled && version > PLATTER_VERSION) {
        return error_set(error,
                         "%s: the platter has format version %u, and this cyber18 knows only up to "
                         "%d; use a later release",
                         image->path, version, PLATTER_VERSION);
    }
    if (!full_size && (size != SINGLE_DENSITY_BYTES || ours)) {
        return error_set(error,
                         "%s: is %s: it has %lld bytes, not %d; make a new one with: cyber18 disk "
                         "create, or resize a copy of this with: truncate -s %d COPY",
                         image->path,
                         size < DISK_IMAGE_BYTES ? "truncated, or not a platter" : "not a platter",
                         size, DISK_IMAGE_BYTES, DISK_IMAGE_BYTES);
    }
    image->sectors = (uint32_t)(size / SECTOR_BYTES);
    return true;
}

/* Leaves the blank parts untouched, so that they take no memory. */
static bool become_scratch_copy(struct disk_image *image, struct error *error)
{
    enum {
        CHUNK_BYTES = 2 * TRACK_SECTORS * SECTOR_BYTES
    };
    image->bytes = map_zeros(image_bytes(image));
    for (size_t offset = 0; offset < image_bytes(image); offset += CHUNK_BYTES) {
        uint8_t chunk[CHUNK_BYTES];
        if (!read_at(image->descriptor, chunk, sizeof chunk, offset)) {
            return error_from_errno(error, image->path, "read");
        }
        if (!is_all_zero(chunk, sizeof chunk)) {
            memcpy(image->bytes + offset, chunk, sizeof chunk);
        }
    }
    close(image->descriptor);
    image->descriptor = -1;
    disk_image_forget_changes(image);
    return true;
}

static void map_file(struct disk_image *image)
{
    void *bytes =
        mmap(NULL, image_bytes(image), PROT_READ | PROT_WRITE, MAP_SHARED, image->descriptor, 0);
    if (bytes != MAP_FAILED) {
        image->bytes = bytes;
        if (pipe(image->pipe) != 0) {
            image->pipe[0] = image->pipe[1] = -1;
        }
    }
}

static bool mount_file(struct disk_image *image, bool read_only, struct first_contents first,
                       struct error *error)
{
    struct stat status;
    if (fstat(image->descriptor, &status) != 0) {
        return error_from_errno(error, image->path, "read");
    }
    const bool usable = status.st_size == 0 && !read_only
                            ? format_file(image, first, error)
                            : check_file(image, status.st_size, error);
    if (usable && read_only) {
        return become_scratch_copy(image, error);
    }
    if (usable) {
        map_file(image);
    }
    return usable;
}

struct disk_image *disk_image_open(const char *path, bool read_only, struct first_contents first,
                                   struct error *error)
{
    struct disk_image *image = disk_image_new_scratch((struct first_contents){0});
    image->path = copy_string(path);
    image->descriptor = host_file_open(path, read_only ? USE_READ : USE_UPDATE, error);
    if (image->descriptor < 0 || !mount_file(image, read_only, first, error)) {
        disk_image_free(image);
        return NULL;
    }
    return image;
}

bool disk_image_sync(struct disk_image *image, struct error *error)
{
    return disk_image_is_scratch(image) || !image->written ||
           host_file_sync(image->descriptor, image->path, error);
}

static void close_pipe(struct disk_image *image)
{
    if (image->pipe[0] >= 0) {
        close(image->pipe[0]);
        close(image->pipe[1]);
        image->pipe[0] = image->pipe[1] = -1;
    }
}

void disk_image_free(struct disk_image *image)
{
    if (image == NULL) {
        return;
    }
    if (image->bytes != NULL) {
        munmap(image->bytes, image_bytes(image));
    }
    if (image->descriptor >= 0) {
        close(image->descriptor);
    }
    close_pipe(image);
    free(image->path);
    free(image);
}

uint32_t disk_image_sectors(const struct disk_image *image)
{
    return image->sectors;
}

bool disk_image_is_scratch(const struct disk_image *image)
{
    return image->descriptor < 0;
}

bool disk_image_read(struct disk_image *image, uint32_t sector, uint32_t count, uint8_t *bytes,
                     struct error *error)
{
    const size_t offset = (size_t)sector * SECTOR_BYTES;
    const size_t length = (size_t)count * SECTOR_BYTES;
    if (!disk_image_is_scratch(image)) {
        return read_at(image->descriptor, bytes, length, offset) ||
               error_from_errno(error, image->path, "read");
    }
    if (image->bytes != NULL) {
        memcpy(bytes, image->bytes + offset, length);
    } else {
        memset(bytes, 0, length);
    }
    return true;
}

/*
 * SIGKILL can cut a write short between two pages of the file, but not a read from a pipe into two
 * pages that are present. So a sector that lies across pages is read into the file's mapping: its
 * old contents first, to make both pages present, and then its new ones.
 */
static bool write_across_pages(struct disk_image *image, size_t offset, const uint8_t *bytes)
{
    if (image->pipe[0] >= 0) {
        uint8_t fresh[SECTOR_BYTES];
        memcpy(fresh, bytes, sizeof fresh);
        const struct iovec place = {image->bytes + offset, SECTOR_BYTES};
        const struct iovec from[] = {place, {fresh, SECTOR_BYTES}};
        const struct iovec to[] = {place, place};
        if (writev(image->pipe[1], from, 2) == 2 * SECTOR_BYTES &&
            readv(image->pipe[0], to, 2) == 2 * SECTOR_BYTES) {
            return true;
        }
        close_pipe(image); /* a plain write will say what is wrong */
    }
    return write_at(image->descriptor, bytes, SECTOR_BYTES, offset);
}

static bool write_file(struct disk_image *image, size_t offset, size_t length, const uint8_t *bytes)
{
    for (size_t done = 0; done < length;) {
        const size_t at = offset + done;
        size_t within_page = (PAGE_BYTES - at % PAGE_BYTES) / SECTOR_BYTES * SECTOR_BYTES;
        within_page = within_page < length - done ? within_page : length - done;
        if (within_page > 0 ? !write_at(image->descriptor, bytes + done, within_page, at)
                            : !write_across_pages(image, at, bytes + done)) {
            return false;
        }
        done += within_page > 0 ? within_page : SECTOR_BYTES;
    }
    return true;
}

bool disk_image_write(struct disk_image *image, uint32_t sector, uint32_t count,
                      const uint8_t *bytes, struct error *error)
{
    const size_t offset = (size_t)sector * SECTOR_BYTES;
    const size_t length = (size_t)count * SECTOR_BYTES;
    image->written = true;
    if (!disk_image_is_scratch(image)) {
        return write_file(image, offset, length, bytes) ||
               error_from_errno(error, image->path, "write");
    }
    if (image->bytes == NULL) {
        image->bytes = map_zeros(image_bytes(image));
    }
    memcpy(image->bytes + offset, bytes, length);
    return true;
}
