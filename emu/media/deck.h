/* A deck of cards, and the text that stands for it: a line a card. */
#ifndef EMU_MEDIA_DECK_H
#define EMU_MEDIA_DECK_H

#include "common/buffer.h"
#include "common/error.h"
#include "common/text_reader.h"
#include "drivers/hollerith.h"

enum {
    DECK_MOST_CARDS = 1000000,
};

struct card {
    uint16_t columns[CARD_COLUMNS];
};

/* Start from {0}. */
struct deck {
    char *name;
    struct buffer cards; /* each a count of columns, then those columns */
    size_t count;
    size_t taken;
    size_t offset; /* of the next card */
};

/* These check every card. After a failure the deck is empty. The path "-" is standard input. */
bool deck_load(struct deck *deck, const char *path, struct error *error);
bool deck_from_text(struct deck *deck, const char *name, const void *text, size_t length,
                    struct error *error);

/* False when no card is left. */
bool deck_take(struct deck *deck, struct card *card);
void deck_rewind(struct deck *deck);
void deck_free(struct deck *deck);

/* Appends the line that reads back as this card, with its newline. */
void card_to_text(const struct card *card, struct buffer *text);

#endif
