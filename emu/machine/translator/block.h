/* A block: instructions that run straight through, as the steps that they come to. */
#ifndef EMU_MACHINE_TRANSLATOR_BLOCK_H
#define EMU_MACHINE_TRANSLATOR_BLOCK_H

#include "emu/machine/machine.h"
#include "emu/machine/operations.h"

enum {
    BLOCK_MOST_CYCLES = 128,
    BLOCK_MOST_STEPS = 512,
};

/* A constant, or the result of an earlier step of the same instruction. */
struct term {
    bool is_result;
    uint32_t number; /* the constant, or the step's index */
};

enum step_kind {
    STEP_COMPUTE,
    STEP_COMPUTE_NOTING_OVERFLOW,
    STEP_GET,
    STEP_SET,              /* to x */
    STEP_LOAD,             /* from address x */
    STEP_STORE,            /* y at address x */
    STEP_MARK,             /* the word at address x gains the marks y */
    STEP_UNMARK,           /* or loses them */
    STEP_LEAVE_IF,         /* x meets the condition: the interpreter must do this instruction */
    STEP_LEAVE_IF_MARKED,  /* likewise, if the word at address x has any of the marks y */
    STEP_DEFER_INTERRUPTS, /* this and the rest come only in a block's last instruction */
    STEP_JUMP,             /* to x */
    STEP_JUMP_IF,          /* x meets the condition: to the constant y */
};

struct cost {
    uint32_t cycles;
    uint32_t instructions;
};

struct step {
    enum step_kind kind;
    union {
        enum operation operation;
        enum register_name name;
        enum condition condition;
    };
    struct term x, y;
    uint32_t last_use; /* the last step that needs its result; its own index if none does */

    uint16_t address;   /* of its instruction */
    struct cost before; /* of the block's earlier instructions */
};

struct block {
    uint16_t address;
    uint16_t end; /* the address after it */
    bool is_protected;
    bool is_complete;   /* nothing more can be added */
    bool falls_through; /* execution may go on at `end` */
    struct cost cost;
    uint32_t step_count;
    struct step steps[BLOCK_MOST_STEPS];
};

void block_begin(struct block *block, uint16_t address, bool is_protected);

/* Adds the instruction at the end and marks the words relied on, or else completes the block. */
void block_extend(struct block *block, struct machine *machine);

#endif
