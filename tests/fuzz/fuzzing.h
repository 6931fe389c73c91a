/* What the targets share: reading an input as numbers, and machines with media to hand. */
#ifndef TESTS_FUZZ_FUZZING_H
#define TESTS_FUZZ_FUZZING_H

#include "emu/operator/session.h"
#include "tests/fuzz/fence.h"

#include <assert.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed);
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);

/*
 * For targets that run a machine, and so try few inputs: most changes keep the syntax whole, and
 * give one decimal number a value that is near its own or near an edge.
 */
size_t mutate_statements(uint8_t *data, size_t size, size_t room, unsigned seed);

/* Past its end it reads as zeros. */
struct draws {
    const uint8_t *bytes;
    size_t left;
};

uint8_t draw_byte(struct draws *draws);
uint16_t draw_word(struct draws *draws);

/* Empties the fence's folder, and puts there in.tap, cards and frames: 24 cards on each. */
void lay_out_media(void);

/* Autoloaded, with nothing attached. Its notices are checked for escape codes, and dropped. */
struct session *new_quiet_session(bool core_32k);

/* Gives every drive but the platters a medium, from a folder laid out afresh. */
void attach_everything(struct session *session);

void end_session(struct session *session);

#endif
