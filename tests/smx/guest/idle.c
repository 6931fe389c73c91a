/* Own code at every exit that changes nothing, though it hands each record back as a copy. */
#include <cdc1700.h>
#include <smx.h>

static enum smx_action copy(struct smx_record *record)
{
    static uint16_t own[100];
    copy_words(own, record->data, (uint16_t)((record->bytes + 1) / 2));
    fill_words(record->data, 0x5A5A, (uint16_t)((record->bytes + 1) / 2));
    record->data = own;
    return SMX_KEEP;
}

static bool add_nothing(struct smx_record *record)
{
    (void)record;
    return false;
}

static enum smx_action keep_both(struct smx_record *first, struct smx_record *second)
{
    (void)second;
    return copy(first);
}

static int16_t tie(const struct smx_record *first, const struct smx_record *second)
{
    (void)first;
    (void)second;
    return 0;
}

int main(void)
{
    static const struct smx_call call = {
        .exits = {copy, copy, add_nothing, add_nothing, keep_both, tie},
    };
    return smx_run(&call) ? 0 : 1;
}
