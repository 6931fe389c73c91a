/*
 * Own code: sums the cards of each item, and ends with a grand total.
 *
 *   cc1700 totals.c -o totals
 *   cyber18 disk create my.dsk && cyber18 disk install my.dsk totals
 *   cyber18 batch --attach cdd0=my.dsk totals.deck
 *
 * A card has an item in columns 1 to 12 and an amount in 13 to 20. The deck gives the statements.
 */
#include <packed.h>
#include <smx.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    ITEM_COLUMNS = 12,
    AMOUNT_COLUMNS = 8,
};

static long grand_total;

static long amount_of(const struct smx_record *card)
{
    char text[AMOUNT_COLUMNS + 1];
    for (int i = 0; i < AMOUNT_COLUMNS; i++) {
        text[i] = (char)packed_get(card->data, (int16_t)(ITEM_COLUMNS + i));
    }
    text[AMOUNT_COLUMNS] = '\0';
    return atol(text);
}

static void put_text(struct smx_record *card, int16_t place, const char *text)
{
    while (*text != '\0') {
        packed_append(card->data, place++, *text++, ' ');
    }
}

static void set_amount(struct smx_record *card, long amount)
{
    char text[AMOUNT_COLUMNS + 1];
    snprintf(text, sizeof text, "%*ld", AMOUNT_COLUMNS, amount);
    put_text(card, ITEM_COLUMNS, text);
}

static enum smx_action drop_comments(struct smx_record *card)
{
    return packed_get(card->data, 0) == '#' ? SMX_DROP : SMX_KEEP;
}

static enum smx_action add_up(struct smx_record *first, struct smx_record *second)
{
    set_amount(first, amount_of(first) + amount_of(second));
    return SMX_DROP;
}

static enum smx_action tidy_and_count(struct smx_record *card)
{
    long amount = amount_of(card);
    set_amount(card, amount);
    grand_total += amount;
    return SMX_KEEP;
}

static bool add_grand_total(struct smx_record *card)
{
    static bool added;
    if (added) {
        return false;
    }
    added = true;
    put_text(card, 0, "IN ALL      ");
    set_amount(card, grand_total);
    card->bytes = ITEM_COLUMNS + AMOUNT_COLUMNS;
    return true;
}

int main(void)
{
    static const struct smx_call call = {
        .exits = {.input = drop_comments,
                  .equal = add_up,
                  .output = tidy_and_count,
                  .end_of_output = add_grand_total},
    };
    return smx_run(&call) ? EXIT_SUCCESS : EXIT_FAILURE;
}
