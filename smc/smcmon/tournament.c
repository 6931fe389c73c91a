#include "smc/smcmon/tournament.h"

static struct tournament *const tree = &fixed.tournament;

/*
 * Dummy b is in bin b, and the tags are as in figure F-1. Those of the upper nodes may name bins
 * that never play there. That does no harm: a real record stops at the first dummy that it meets,
 * and it is that dummy which goes on up.
 */
uint16_t *turnit(uint16_t *rsa, int16_t bins, int16_t bin_words)
{
    int16_t leaves = bins + (bins & 1);
    int16_t *sequences = (int16_t *)(rsa + (int32_t)bins * bin_words);
    int16_t *tags = sequences + leaves - 1;

    for (int16_t bin = 0; bin != leaves; bin++) {
        sequences[bin] = bin < bins ? bin : LOSING_DUMMY;
    }
    for (int16_t node = 1; node < leaves; node++) {
        tags[node] = (int16_t)(node < leaves / 2 ? leaves - 2 * node : 2 * (leaves - node) - 1);
    }
    tree->leaves = leaves;
    tree->bin_words = bin_words;
    tree->rsa = rsa;
    tree->sequences = sequences;
    tree->tags = tags;
    tree->winner = 0;
    tree->current = leaves;
    tree->bins = bins;
    return (uint16_t *)(tags + leaves);
}
