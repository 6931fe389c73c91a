/* The 1732-3 magnetic tape controller, with four nine-track drives at 800 bpi. */
#ifndef EMU_DEVICES_MAGTAPE_H
#define EMU_DEVICES_MAGTAPE_H

#include "common/buffer.h"
#include "emu/devices/controller.h"
#include "emu/media/tape.h"

enum {
    TAPE_DRIVES = 4,
};

struct tape_drive {
    struct drive_state state;
    struct tape *tape; /* or NULL */
    bool has_ring;
    uint64_t capacity; /* in bytes of the image */
};

enum magtape_phase {
    MAGTAPE_IDLE,
    MAGTAPE_ENDING,  /* the work is done, and its time is passing */
    MAGTAPE_READING, /* word by word, through A */
    MAGTAPE_WRITING,
};

struct magtape {
    struct controller controller;
    struct tape_drive drives[TAPE_DRIVES];
    struct tape_drive *selected; /* or NULL */
    bool assembly;

    enum magtape_phase phase;
    uint16_t ending_status;
    struct buffer frames;
    size_t frames_taken;

    bool dma_armed;
    uint16_t dma_address;
    uint16_t dma_end;
};

bool magtape_input(struct magtape *magtape, unsigned number, uint16_t *a);
bool magtape_output(struct magtape *magtape, unsigned number, uint16_t a);
void magtape_wake(struct magtape *magtape);
void magtape_reset(struct magtape *magtape);

#endif
