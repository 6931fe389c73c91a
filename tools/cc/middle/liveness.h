/* Which temporaries hold a value that is still wanted. The results lie in scratch memory. */
#ifndef TOOLS_CC_MIDDLE_LIVENESS_H
#define TOOLS_CC_MIDDLE_LIVENESS_H

#include "tools/cc/ir.h"

enum {
    SET_BITS = 64,
};

static inline bool set_has(const uint64_t *set, uint32_t temp)
{
    return (set[temp / SET_BITS] >> temp % SET_BITS & 1) != 0;
}

static inline void set_add(uint64_t *set, uint32_t temp)
{
    set[temp / SET_BITS] |= UINT64_C(1) << temp % SET_BITS;
}

static inline void set_remove(uint64_t *set, uint32_t temp)
{
    set[temp / SET_BITS] &= ~(UINT64_C(1) << temp % SET_BITS);
}

/* The first member above `after`, or NO_TEMP. */
uint32_t set_next(const uint64_t *set, size_t words, uint32_t after);

struct liveness {
    size_t words; /* of a set */
    uint64_t *at_starts;
    uint64_t *live; /* at the point that a backward walk has reached */
};

struct liveness analyse_liveness(struct function *function);
const uint64_t *live_at_start(const struct liveness *liveness, const struct block *block);
void start_at_end(struct liveness *liveness, const struct block *block);

/* Returns false for an instruction that is not needed, whose inputs are then not needed either. */
bool step_back(struct liveness *liveness, struct instruction *instruction);

bool remove_dead_code(struct function *function);
void remove_nothings(struct function *function);

/* Which temporaries cannot share a home, and which homes the calls during their lives destroy. */
struct conflicts {
    size_t words;
    uint64_t *sets;
    uint64_t *clobbered;
};

struct conflicts find_conflicts(struct function *function);
uint64_t *conflicts_of(const struct conflicts *conflicts, uint32_t temp);
uint64_t clobbers_of_call(const struct call *call);

/* The temporary whose value an instruction copies to another, or NO_TEMP. */
uint32_t copied_temp(const struct block *block, size_t index);

#endif
