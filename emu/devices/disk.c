#include "emu/devices/disk.h"

#include <inttypes.h>
#include <string.h>

enum {
    REGISTER_LENGTH = 0, /* input clears the controller */
    REGISTER_ADDRESS = 2,
    REGISTER_WRITE = 3,   /* input is the core address */
    REGISTER_READ = 4,    /* the checkword */
    REGISTER_COMPARE = 5, /* the drive's cylinder */
    REGISTER_CHECK = 6,
    REGISTER_WRITE_TAGS = 7,

    FUNCTION_ENABLE_READY = 0x0004,
    FUNCTION_SELECT = 0x0100,
    FUNCTION_DRIVE_SHIFT = 9,

    STATUS_ON_CYLINDER = 0x0008,
    STATUS_NO_COMPARE = 0x0040,
    STATUS_CHECKWORD_ERROR = 0x0100,
    STATUS_DATA_LOST = 0x0200,
    STATUS_ADDRESS_ERROR = 0x0400,
    STATUS_SINGLE_DENSITY = 0x1000,

    ADDRESS_SECTOR = 0x001F,
    ADDRESS_FIXED_PLATTER = 0x0020,
    ADDRESS_SURFACE = 0x0040,
    ADDRESS_CYLINDER_SHIFT = 7,

    SECTOR_MICROSECONDS = 862, /* 2,400 turns a minute */
    TURN_MICROSECONDS = TRACK_SECTORS * SECTOR_MICROSECONDS,
    SETTLE_MICROSECONDS = 7000,
    CYLINDER_MICROSECONDS = 155,
    NO_MOVE_MICROSECONDS = 10,

    CHUNK_SECTORS = 32,
    CHUNK_WORDS = CHUNK_SECTORS * SECTOR_WORDS,
};

static struct disk_platter *addressed_platter(struct disk *disk)
{
    return &disk->platters[2 * disk->drive + ((disk->disk_address & ADDRESS_FIXED_PLATTER) != 0)];
}

static uint32_t addressed_sector(const struct disk *disk)
{
    const uint32_t address = disk->disk_address;
    return (address >> ADDRESS_CYLINDER_SHIFT) * CYLINDER_SECTORS +
           ((address & ADDRESS_SURFACE) != 0 ? TRACK_SECTORS : 0) + (address & ADDRESS_SECTOR);
}

static void address_sector(struct disk *disk, uint32_t sector)
{
    disk->disk_address =
        (uint16_t)(sector / CYLINDER_SECTORS << ADDRESS_CYLINDER_SHIFT |
                   (sector / TRACK_SECTORS % 2 != 0 ? ADDRESS_SURFACE : 0) |
                   (disk->disk_address & ADDRESS_FIXED_PLATTER) | sector % TRACK_SECTORS);
}

static bool address_is_valid(struct disk *disk)
{
    return (disk->disk_address & ADDRESS_SECTOR) < TRACK_SECTORS &&
           addressed_sector(disk) < disk_image_sectors(addressed_platter(disk)->image);
}

static uint32_t words_to_move(const struct disk *disk)
{
    return disk->length != 0 ? disk->length : 0x10000;
}

static uint32_t sectors_to_move(const struct disk *disk)
{
    return (words_to_move(disk) + SECTOR_WORDS - 1) / SECTOR_WORDS;
}

static uint16_t disk_status(const struct disk *disk)
{
    const struct disk_platter *pair = &disk->platters[2 * disk->drive];
    unsigned status = disk->controller.status;
    if (!pair[0].state.offline || !pair[1].state.offline) {
        status |= STATUS_READY | (disk->arms[disk->drive].seeking ? 0 : STATUS_ON_CYLINDER);
        status |= disk_image_sectors(pair[0].image) < PLATTER_SECTORS ? STATUS_SINGLE_DENSITY : 0;
    }
    return (uint16_t)status;
}

static void await_next_event(struct disk *disk)
{
    uint64_t next = has_status(&disk->controller, STATUS_BUSY) ? disk->end_time : UINT64_MAX;
    for (unsigned drive = 0; drive < DISK_DRIVES; drive++) {
        if (disk->arms[drive].seeking && disk->arms[drive].arrival_time < next) {
            next = disk->arms[drive].arrival_time;
        }
    }
    disk->controller.will_wake = next != UINT64_MAX;
    disk->controller.wake_time = next;
}

static void end_operation(struct disk *disk, unsigned status)
{
    const bool on_ready = (disk->controller.enables & FUNCTION_ENABLE_READY) != 0;
    raise_status(&disk->controller, status | (on_ready ? STATUS_INTERRUPT : 0));
}

/* Returns how long the move takes. */
static uint64_t move_arm(struct disk *disk, uint16_t cylinder)
{
    struct disk_arm *arm = &disk->arms[disk->drive];
    const uint64_t distance =
        (uint64_t)(cylinder > arm->cylinder ? cylinder - arm->cylinder : arm->cylinder - cylinder);
    const uint64_t time = distance == 0 ? NO_MOVE_MICROSECONDS
                                        : SETTLE_MICROSECONDS + distance * CYLINDER_MICROSECONDS;
    arm->cylinder = cylinder;
    addressed_platter(disk)->state.busy_microseconds += time;
    return time;
}

static void start_seek(struct disk *disk, uint16_t cylinder, bool ends_with_eop)
{
    struct disk_arm *arm = &disk->arms[disk->drive];
    arm->arrival_time = room_time(disk->controller.room) + move_arm(disk, cylinder);
    arm->seeking = true;
    arm->ends_with_eop = ends_with_eop;
}

static void start_operation(struct disk *disk, unsigned operation, uint64_t delay, uint32_t sectors)
{
    const uint64_t start = room_time(disk->controller.room) + delay;
    const uint64_t angle = (uint64_t)(disk->disk_address & ADDRESS_SECTOR) * SECTOR_MICROSECONDS;
    const uint64_t latency =
        (angle + TURN_MICROSECONDS - start % TURN_MICROSECONDS) % TURN_MICROSECONDS;
    const uint64_t time = latency + (uint64_t)sectors * SECTOR_MICROSECONDS;
    addressed_platter(disk)->state.busy_microseconds += time;
    disk->operation = operation;
    disk->end_time = start + time;
    disk->controller.status = STATUS_BUSY;
}

static void load_address(struct disk *disk, unsigned number, uint16_t address)
{
    const uint16_t cylinder = address >> ADDRESS_CYLINDER_SHIFT;
    disk->disk_address = address;
    if (!address_is_valid(disk)) {
        end_operation(disk, STATUS_EOP | STATUS_ALARM | STATUS_ADDRESS_ERROR);
    } else if (number == REGISTER_CHECK) {
        disk->disk_address = (uint16_t)(address & ~ADDRESS_SECTOR);
        start_operation(disk, number, move_arm(disk, cylinder), TRACK_SECTORS);
    } else if (cylinder != disk->arms[disk->drive].cylinder ||
               (disk->controller.enables & FUNCTION_ENABLE_EOP) == 0) {
        start_seek(disk, cylinder, true);
    }
}

/* Most hosts keep a word as the image does. */
static void reorder_if_big_endian(uint16_t *words, size_t count)
{
    const uint16_t one = 1;
    for (size_t i = 0; *(const uint8_t *)&one == 0 && i < count; i++) {
        words[i] = (uint16_t)(words[i] << 8 | words[i] >> 8);
    }
}

static bool write_chunk(struct disk *disk, uint32_t sector, uint32_t sectors, uint32_t count,
                        struct error *error)
{
    uint16_t words[CHUNK_WORDS];
    machine_read_block(disk->controller.room->machine, disk->core_address, words, count);
    memset(words + count, 0, (sectors * SECTOR_WORDS - count) * sizeof words[0]);
    reorder_if_big_endian(words, count);
    disk->sectors_written += sectors;
    return disk_image_write(addressed_platter(disk)->image, sector, sectors, (uint8_t *)words,
                            error);
}

static bool read_chunk(struct disk *disk, uint32_t sector, uint32_t sectors, uint32_t count,
                       struct error *error)
{
    uint16_t words[CHUNK_WORDS];
    if (!disk_image_read(addressed_platter(disk)->image, sector, sectors, (uint8_t *)words,
                         error)) {
        return false;
    }
    reorder_if_big_endian(words, count);
    if (disk->operation == REGISTER_READ) {
        machine_write_block(disk->controller.room->machine, disk->core_address, words, count);
        return true;
    }
    uint16_t in_core[CHUNK_WORDS];
    machine_read_block(disk->controller.room->machine, disk->core_address, in_core, count);
    if (memcmp(words, in_core, count * sizeof words[0]) != 0) {
        disk->controller.status |= STATUS_NO_COMPARE;
    }
    return true;
}

static void move_sectors(struct disk *disk, uint32_t sectors)
{
    struct room *room = disk->controller.room;
    while (sectors > 0 && room->trouble == TROUBLE_NONE) {
        const uint32_t sector = addressed_sector(disk);
        const uint32_t now = sectors < CHUNK_SECTORS ? sectors : CHUNK_SECTORS;
        const uint32_t room_for = now * SECTOR_WORDS;
        const uint32_t words = words_to_move(disk) < room_for ? words_to_move(disk) : room_for;
        struct error error;
        if (!(disk->operation == REGISTER_WRITE ? write_chunk : read_chunk)(disk, sector, now,
                                                                            words, &error)) {
            room_report(room, TROUBLE_HOST_FILE, &error);
        }
        disk->core_address = (uint16_t)(disk->core_address + words);
        disk->length = (uint16_t)(disk->length - words);
        disk->arms[disk->drive].cylinder = (uint16_t)((sector + now - 1) / CYLINDER_SECTORS);
        address_sector(disk, sector + now);
        sectors -= now;
    }
}

static void write_until_power_cut(struct disk *disk, uint32_t sectors)
{
    const struct power_cut *cut = &disk->power_cut;
    const bool cut_short =
        cut->after_sector != 0 && cut->after_sector - disk->sectors_written <= sectors;
    move_sectors(disk, cut_short ? (uint32_t)(cut->after_sector - disk->sectors_written) : sectors);
    if (++disk->writes == cut->after_write || cut_short) {
        struct error error;
        error_set(&error, "the power was cut at disk write %" PRIu64 "; sectors written: %" PRIu64,
                  disk->writes, disk->sectors_written);
        room_report(disk->controller.room, TROUBLE_POWER_CUT, &error);
    }
}

/* Returns the status with which the transfer ends. */
static unsigned transfer(struct disk *disk)
{
    struct disk_platter *platter = addressed_platter(disk);
    const bool writing = disk->operation == REGISTER_WRITE;
    if (!address_is_valid(disk)) {
        return STATUS_ALARM | STATUS_ADDRESS_ERROR;
    }
    const uint32_t first = addressed_sector(disk);
    const uint32_t wanted = sectors_to_move(disk);
    const uint32_t left = disk_image_sectors(platter->image) - first;
    const uint32_t present = wanted < left ? wanted : left;
    const uint32_t good =
        platter->state.offline
            ? 0
            : (uint32_t)faults_meet(&platter->state.faults,
                                    writing ? TRANSFER_WRITE : TRANSFER_READ, first, present);
    platter->state.transfers++;
    if (writing) {
        write_until_power_cut(disk, good);
    } else {
        disk->reads++;
        move_sectors(disk, good);
    }
    if (good < present) {
        return STATUS_EOP | STATUS_ALARM | (writing ? STATUS_DATA_LOST : STATUS_CHECKWORD_ERROR);
    }
    return present < wanted ? STATUS_ALARM | STATUS_ADDRESS_ERROR : STATUS_EOP;
}

void disk_wake(struct disk *disk)
{
    const uint64_t now = room_time(disk->controller.room);
    for (unsigned drive = 0; drive < DISK_DRIVES; drive++) {
        struct disk_arm *arm = &disk->arms[drive];
        if (arm->seeking && arm->arrival_time <= now) {
            arm->seeking = false;
            if (arm->ends_with_eop && drive == disk->drive) {
                end_operation(disk, STATUS_EOP);
            }
        }
    }
    if (has_status(&disk->controller, STATUS_BUSY) && disk->end_time <= now) {
        drop_status(&disk->controller, STATUS_BUSY);
        end_operation(disk, disk->operation == REGISTER_CHECK ? STATUS_EOP : transfer(disk));
    }
    await_next_event(disk);
}

static void obey_function(struct disk *disk, uint16_t function)
{
    drop_status(&disk->controller, STATUS_EOP | STATUS_INTERRUPT);
    obey_common_function(&disk->controller, (uint16_t)(function & ~FUNCTION_CLEAR_CONTROLLER));
    if ((function & FUNCTION_SELECT) != 0) {
        disk->drive = (unsigned)(function >> FUNCTION_DRIVE_SHIFT) % DISK_DRIVES;
    }
}

bool disk_output(struct disk *disk, unsigned number, uint16_t a)
{
    const unsigned status = disk_status(disk);
    if ((status & STATUS_BUSY) != 0 || number > REGISTER_WRITE_TAGS) {
        return false;
    }
    if (number == REGISTER_CONTROL) {
        obey_function(disk, a);
        return true;
    }
    const bool transfers = number >= REGISTER_WRITE && number <= REGISTER_COMPARE;
    if ((status & STATUS_ON_CYLINDER) == 0 ||
        (transfers && addressed_platter(disk)->state.offline)) {
        return false;
    }
    if (number != REGISTER_WRITE_TAGS) {
        disk->controller.status = 0;
    }
    if (transfers) {
        disk->core_address = a;
        start_operation(disk, number, 0, sectors_to_move(disk));
    } else if (number == REGISTER_LENGTH) {
        disk->length = a;
    } else if (number != REGISTER_WRITE_TAGS) {
        load_address(disk, number, a);
    }
    await_next_event(disk);
    return true;
}

static uint16_t arm_status(const struct disk *disk)
{
    unsigned status = (unsigned)disk->arms[disk->drive].cylinder << ADDRESS_CYLINDER_SHIFT;
    for (unsigned drive = 0; drive < DISK_DRIVES; drive++) {
        status |= disk->arms[drive].seeking ? 0 : 1U << drive;
    }
    return (uint16_t)status;
}

bool disk_input(struct disk *disk, unsigned number, uint16_t *a)
{
    switch (number) {
    case REGISTER_LENGTH:
        reset_controller(&disk->controller);
        disk->disk_address = 0;
        start_seek(disk, 0, false);
        await_next_event(disk);
        return true;
    case REGISTER_CONTROL:
        *a = disk_status(disk);
        return true;
    case REGISTER_ADDRESS:
        *a = disk->disk_address;
        return true;
    case REGISTER_WRITE:
        *a = disk->core_address;
        return true;
    case REGISTER_READ:
        *a = 0;
        return true;
    case REGISTER_COMPARE:
        *a = arm_status(disk);
        return true;
    default:
        return false;
    }
}

void disk_reset(struct disk *disk)
{
    reset_controller(&disk->controller);
    memset(disk->arms, 0, sizeof disk->arms);
    disk->drive = 0;
    disk->disk_address = 0;
}

bool disk_autoload(struct disk *disk)
{
    uint16_t words[TRACK_SECTORS * SECTOR_WORDS];
    struct error error;
    if (!disk_image_read(disk->platters[0].image, 0, TRACK_SECTORS, (uint8_t *)words, &error)) {
        room_report(disk->controller.room, TROUBLE_HOST_FILE, &error);
        return true;
    }
    const size_t count = sizeof words / sizeof words[0];
    reorder_if_big_endian(words, count);
    machine_write_block(disk->controller.room->machine, 0, words, count);
    return words[0] != 0 || memcmp(words, words + 1, sizeof words - sizeof words[0]) != 0;
}
