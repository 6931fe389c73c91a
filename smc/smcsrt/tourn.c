#include "smc/smcsrt/tourn.h"

#include "smc/smcmon/cmpkey.h"
#include "smc/smcmon/tournament.h"

void tourn(void)
{
    int16_t *tags = fixed.tournament.tags;
    const int16_t *sequences = fixed.tournament.sequences;
    int16_t winner = fixed.tournament.winner;
    int16_t sequence = playing_sequence();
    const uint16_t *record = bin_record(winner);

    int16_t node = first_node(winner);
    do {
        int16_t rival = tags[node];
        int16_t order = sequences[rival] - sequence;
        if (order == 0) {
            order = COMPARE_RECORDS(bin_record(rival), record);
        }
        if (order < 0) {
            tags[node] = winner;
            winner = rival;
            sequence = sequences[rival];
            record = bin_record(rival);
        }
        node >>= 1;
    } while (node != 0);
    fixed.tournament.winner = winner;
}
