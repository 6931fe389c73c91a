/* What the translator needs for one kind of host. x86_64.c is the only back end. */
#ifndef EMU_MACHINE_TRANSLATOR_BACK_END_H
#define EMU_MACHINE_TRANSLATOR_BACK_END_H

#include "emu/machine/translator/block.h"

#if defined(__x86_64__) && defined(__LP64__) && !defined(__CYGWIN__)
#define HOST_HAS_BACK_END true
#else
#define HOST_HAS_BACK_END false
#endif

enum {
    STEP_MOST_BYTES = 64, /* of host code, its way out included */

    /* One counter serves for both: cycles left in the high bits, instructions left in the low. */
    BUDGET_CYCLE_SHIFT = 20,
    BUDGET_MOST = (1 << BUDGET_CYCLE_SHIFT) - 1,
};

/* Places in it are offsets. That of the code which returns to C is 0. */
struct host_code {
    uint8_t *bytes;
    uint32_t used;
};

/* A jump out of a block, which is yet to be given somewhere to go. */
struct way_out {
    uint32_t jump;
    uint16_t address;   /* where the program goes on */
    bool may_link;      /* or else the interpreter must take over there */
    struct cost refund; /* what the block has paid for and not done */
};

struct ways_out {
    struct way_out *items; /* with room for one a step, and two more a block */
    size_t count;
};

/* One stay in host code. A, Q, P and overflow pass through the machine. */
struct visit {
    const uint8_t *start;
    const uint32_t *entries; /* for each address its block, or 0 */
    uint64_t budget;
    uint64_t budget_at_deferral; /* set to the budget by each RTJ */
};

typedef void gate_function(struct machine *machine, struct visit *visit);

/* The first thing to be emitted. Returns the place of the gate_function. */
uint32_t emit_gate(struct host_code *code);

/* If it falls through, that is into whatever is emitted next. */
void emit_block(struct host_code *code, const struct block *block, struct ways_out *ways_out);
void emit_jump(struct host_code *code, uint16_t address, struct ways_out *ways_out);

/* Makes a way out return to C. */
void emit_return(struct host_code *code, const struct way_out *way_out);

void aim_jump(struct host_code *code, uint32_t jump, uint32_t place);

#endif
