/* Own code that takes every action at every exit. test_own_code.c has the same rules on the host.
 */
#include <smx_link.h>

enum {
    KEY,
    AMOUNT,
    ID,
    MARK,
    RECORD_WORDS,
    RECORD_BYTES = 2 * RECORD_WORDS
};

static uint16_t own[RECORD_WORDS];

static void make(struct smx_record *record, uint16_t key, uint16_t amount, int16_t bytes)
{
    own[KEY] = key;
    own[AMOUNT] = amount;
    own[ID] = 0;
    own[MARK] = 'M';
    record->data = own;
    record->bytes = bytes;
}

static enum smx_action input(struct smx_record *record)
{
    static bool inserted;
    uint16_t *data = record->data;
    if (data[ID] == 300 && record->file == 1) {
        return SMX_STOP;
    }
    switch (data[ID] % 7) {
    case 0:
        return SMX_DROP;
    case 1:
        inserted = !inserted;
        data[KEY] += inserted ? 1 : 0;
        return inserted ? SMX_INSERT : SMX_KEEP;
    case 2:
        make(record, data[KEY], 7, 4);
        return SMX_KEEP;
    default:
        data[MARK] = (uint16_t)record->file;
        return SMX_KEEP;
    }
}

static bool end_of_input(struct smx_record *record)
{
    static uint16_t added;
    make(record, 50 * added, 1, RECORD_BYTES);
    return added++ < 3;
}

static int16_t compare(const struct smx_record *first, const struct smx_record *second)
{
    return (int16_t)((int16_t)(second->data[KEY] % 97) - (int16_t)(first->data[KEY] % 97));
}

static enum smx_action equal(struct smx_record *first, struct smx_record *second)
{
    if (first->data[AMOUNT] + second->data[AMOUNT] >= 1000) {
        second->data[MARK] = 'K';
        return SMX_KEEP;
    }
    first->data[AMOUNT] += second->data[AMOUNT];
    return SMX_DROP;
}

static enum smx_action output(struct smx_record *record)
{
    static bool inserted;
    uint16_t *data = record->data;
    if (data[KEY] % 97 < 5) {
        return SMX_STOP;
    }
    switch (data[AMOUNT] % 5) {
    case 0:
        return SMX_DROP;
    case 1:
        inserted = !inserted;
        if (inserted) {
            make(record, 9999, data[AMOUNT], RECORD_BYTES);
        }
        return inserted ? SMX_INSERT : SMX_KEEP;
    default:
        data[ID] += 1000;
        return SMX_KEEP;
    }
}

static bool end_of_output(struct smx_record *record)
{
    static uint16_t added;
    make(record, 8888, added, RECORD_BYTES);
    return added++ < 2;
}

int main(void)
{
    /* Little core, for many strings. */
    const struct smx_call call = {
        .statements = "0,\nOPTIONS,READY,STABLE,END\nD,240,S,1,2,\nNONE,\n"
                      "T,6,4,400,0,E\nT,16,4,400,0,E\nT,17,4,\n",
        .free_core = (uint16_t *)(SMX_ORIGIN - 1000),
        .exits = {input, output, end_of_input, end_of_output, equal, compare},
    };
    return smx_run(&call) ? 0 : 1;
}
