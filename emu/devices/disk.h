/*
 * The 1733-2 cartridge disk controller, with four 856 drives of two platters each.
 * Address tags and checkwords are not recorded.
 */
#ifndef EMU_DEVICES_DISK_H
#define EMU_DEVICES_DISK_H

#include "emu/devices/controller.h"
#include "emu/media/disk_image.h"

enum {
    DISK_DRIVES = 4,
    DISK_PLATTERS = 2 * DISK_DRIVES,
    CYLINDER_SECTORS = 2 * TRACK_SECTORS,
};

struct disk_platter {
    struct drive_state state;
    struct disk_image *image; /* never NULL */
};

struct disk_arm {
    uint16_t cylinder;
    bool seeking;
    bool ends_with_eop;
    uint64_t arrival_time;
};

/* The power fails when either count is reached. 0 is never. */
struct power_cut {
    uint64_t after_write;
    uint64_t after_sector;
};

struct disk {
    struct controller controller;
    struct disk_platter platters[DISK_PLATTERS];
    struct disk_arm arms[DISK_DRIVES];

    unsigned drive;
    uint16_t disk_address;
    uint16_t core_address;
    uint16_t length;
    unsigned operation; /* while Busy: the register that started it */
    uint64_t end_time;

    uint64_t reads;
    uint64_t writes;
    uint64_t sectors_written;
    struct power_cut power_cut;
};

bool disk_input(struct disk *disk, unsigned number, uint16_t *a);
bool disk_output(struct disk *disk, unsigned number, uint16_t a);
void disk_wake(struct disk *disk);
void disk_reset(struct disk *disk);

/* Copies the first track of platter 0 to the start of core. Returns whether it held anything. */
bool disk_autoload(struct disk *disk);

#endif
