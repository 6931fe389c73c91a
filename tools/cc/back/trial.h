/*
 * One way of coding one instruction, from one state of the registers. The recipes are written as
 * straight code that calls choose(); the selector runs them again for every run of answers.
 *
 * Every temporary is stored as soon as it is set, and the stores that nothing reads are removed
 * afterwards. So a store is charged for when its temporary is first read from memory.
 */
#ifndef TOOLS_CC_BACK_TRIAL_H
#define TOOLS_CC_BACK_TRIAL_H

#include "tools/cc/back/back.h"

enum {
    CONTENTS_LIMIT = 3,
    TRIAL_CODE_LIMIT = 12,
    CHOICE_LIMIT = 12,
    WORD_COST = 100,
};

enum machine_register {
    REGISTER_A,
    REGISTER_Q,
};

/* The operands that a register is known to equal. */
struct contents {
    struct operand items[CONTENTS_LIMIT];
    size_t count;
};

struct machine_state {
    struct contents registers[2];
    uint64_t unread; /* temporaries, modulo 64, whose store is not charged for yet */
};

struct trial {
    const struct function *function;
    const struct operand *aliases;
    struct machine_state state;
    int cost;
    bool has_failed;
    bool q_is_taken;
    size_t code_count;
    size_t choice_count;
    unsigned answers[CHOICE_LIMIT];
    unsigned alternatives[CHOICE_LIMIT];
    struct instruction code[TRIAL_CODE_LIMIT];
};

static inline uint64_t unread_bit(uint32_t temp)
{
    return UINT64_C(1) << temp % 64;
}

/* trial.c */
unsigned choose(struct trial *trial, unsigned alternatives);
bool contents_hold(const struct contents *contents, struct operand operand);
void contents_add(struct contents *contents, struct operand operand);
bool holds(const struct trial *trial, enum machine_register which, struct operand operand);
void forget(struct machine_state *state, struct operand changed);
struct operand value_of_temp(const struct trial *trial, uint32_t temp);
void put(struct trial *trial, struct instruction instruction);
void put_plain(struct trial *trial, enum operation operation);
void reference(struct trial *trial, enum operation operation, struct operand operand);
void load(struct trial *trial, enum machine_register which, struct operand operand);
void store(struct trial *trial, enum machine_register which, struct operand place);

/* recipes.c */
void try_instruction(struct trial *trial, const struct instruction *instruction);

#endif
