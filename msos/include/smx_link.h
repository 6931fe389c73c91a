/*
 * What lies under <smx.h>: all that a compiled program knows of SMX. It is the same in every
 * release, except that a later version may add to the end of the link.
 *
 * The program loads SMXMON at SMX_ORIGIN, leaves the address of its link in the word before, and
 * jumps there. From then on the two take turns, each with its own page zero: SMX sets `event` and
 * calls `yield`, and the program sets `answer` and calls the same routine.
 */
#ifndef MSOS_SMX_LINK_H
#define MSOS_SMX_LINK_H

#include "smx.h"

#define SMX_ORIGIN 0xD000U
#define SMX_LINK_ADDRESS (*(struct smx_link **)(SMX_ORIGIN - 1))

enum {
    SMX_LINK_VERSION = 1,
};

/* Each is a bit of `wanted`. The first four answer with an enum smx_action. */
enum smx_event {
    SMX_EVENT_INPUT = 0x01,
    SMX_EVENT_OUTPUT = 0x02,
    SMX_EVENT_END_OF_INPUT = 0x04, /* SMX_INSERT, or SMX_STOP */
    SMX_EVENT_END_OF_OUTPUT = 0x08,
    SMX_EVENT_EQUAL = 0x10,
    SMX_EVENT_COMPARE = 0x20,
    SMX_EVENT_WRITTEN = 0x40, /* `first` has gone to the output */
    SMX_EVENT_ENDED = 0x80,   /* always wanted; SMX is not to be resumed */
};

struct smx_link {
    int16_t version;
    void (*yield)(struct smx_link *link);
    uint16_t *free_core;
    const char *statements;
    int16_t list_unit;
    int16_t wanted;

    int16_t event;
    int16_t answer;
    struct smx_record first;
    struct smx_record second;

    /* Set by SMX_EVENT_ENDED. */
    int16_t failed;
    struct smx_statistics statistics;
};

#endif
