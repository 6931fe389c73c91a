/* What words an operand can be, at each point of a function. */
#ifndef TOOLS_CC_MIDDLE_RANGE_H
#define TOOLS_CC_MIDDLE_RANGE_H

#include "tools/cc/ir.h"

/* range.c */
struct range no_words(void);
struct range words_between(uint16_t least, uint16_t most);
struct range any_word(void);
struct range range_join(struct range first, struct range second);
struct range range_widen(struct range old, struct range joined);
bool range_is_empty(struct range range);
bool range_has(struct range range, uint16_t word);
bool same_range(struct range first, struct range second);
uint16_t range_least(struct range range);
uint16_t range_most(struct range range);
bool is_positive(struct range range); /* no word of it has the sign bit */
bool is_negative(struct range range); /* every word has */
struct range range_of_result(const struct instruction *instruction, struct range left,
                             struct range right);

/* Narrows both to the words for which a test comes out so. Returns false if there are none. */
bool range_assume(enum operation test, bool holds, struct range *left, struct range *right);

/* range_flow.c. The analysis lies in scratch memory. */
struct range_analysis {
    struct function *function;
    struct range *now; /* by temporary */
    uint32_t *shared;  /* the temporaries that live from block to block */
    size_t shared_count;
    struct range *at_starts;
    unsigned *visits; /* by block: 0 if no run can reach it */
};

struct range_analysis analyse_ranges(struct function *function);
bool ranges_enter(struct range_analysis *analysis, const struct block *block);
void ranges_step(struct range_analysis *analysis, const struct instruction *instruction);
struct range range_of(const struct range_analysis *analysis, struct operand operand);

/* Whether a test can come out so, as things stand. */
bool test_can_give(const struct range_analysis *analysis, const struct instruction *test,
                   bool holds);

/* Narrows the ranges to those on one way out of a block. ranges_restore undoes that. */
struct assumption {
    struct range left;
    struct range right;
};

struct assumption ranges_assume(struct range_analysis *analysis, const struct instruction *ending,
                                size_t target);
void ranges_restore(struct range_analysis *analysis, const struct instruction *ending,
                    struct assumption before);

static inline bool is_comparison(const struct instruction *instruction)
{
    return instruction->operation >= OP_IF_EQUAL && instruction->operation <= OP_IF_BELOW;
}

#endif
