/* What the tournaments of the internal sort and of the merges share. */
#ifndef SMC_SMCMON_TOURNAMENT_H
#define SMC_SMCMON_TOURNAMENT_H

#include "smc/tables.h"

#include <stdint.h>

/*
 * Fills fixed.tournament with winning dummies, and returns the address past its arrays. Each bin
 * then comes up once as the winner, to be given its first record, before any real record does.
 */
uint16_t *turnit(uint16_t *rsa, int16_t bins, int16_t bin_words);

/* Puts a losing dummy in the winner's place, when there is no record for it. */
static inline void retire_winner(void)
{
    fixed.tournament.sequences[fixed.tournament.winner] = LOSING_DUMMY;
}

/* The mask changes nothing, but tells the compiler that no node is negative. */
static inline int16_t first_node(int16_t bin)
{
    return (int16_t)((fixed.tournament.leaves - 1 - (bin >> 1)) & INT16_MAX);
}

static inline int16_t winning_sequence(void)
{
    return fixed.tournament.sequences[fixed.tournament.winner];
}

/* The number that the winner's bin plays with. Dummies have no keys, so they must never tie. */
static inline int16_t playing_sequence(void)
{
    int16_t sequence = winning_sequence();
    return sequence == LOSING_DUMMY ? LOSING_DUMMY - 1 : sequence;
}

#endif
