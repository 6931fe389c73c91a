/* Calls SMX many times, well and badly, and prints what came of each. */
#include <msos.h>
#include <smx_link.h>
#include <stdio.h>

#define SORT "0,\nOPTIONS,READY,END\nD,200,S,1,1,\nL,A,1,\nT,5,2,2,0,E\nT,5,2,\n"

static struct smx_call call;

static void prepare(const char *statements)
{
    call = (struct smx_call){.statements = statements, .list_unit = UNIT_DUMMY};
}

/* 37 is prime to 1,000, so each number comes once. */
static int put_numbers(void)
{
    int accepted = 0;
    for (uint16_t i = 0; i < 1000; i++) {
        const uint16_t record[2] = {(uint16_t)(i * 37 % 1000), i};
        accepted += smx_put(record, 4);
    }
    return accepted;
}

static int count_in_order(int most)
{
    int count = 0;
    struct smx_record record;
    while (count < most && smx_get(&record) && record.data[0] == count && record.bytes == 4) {
        count++;
    }
    return count;
}

static void sort_numbers(const char *name, int most)
{
    bool begun = smx_begin(&call);
    int put = put_numbers();
    int got = count_in_order(most);
    int late = put_numbers();
    bool ended = smx_end();
    printf("%s: %d %d %d %d %d\n", name, begun, put, got, late, ended);
}

static bool add_too_much(struct smx_record *record)
{
    record->bytes = 5;
    return true;
}

static enum smx_action answer_nonsense(struct smx_record *record)
{
    (void)record;
    return (enum smx_action)9;
}

int main(void)
{
    prepare(SORT);
    sort_numbers("IN CORE", 2000);
    call.free_core = (uint16_t *)(SMX_ORIGIN - 800);
    sort_numbers("MERGED", 2000);
    printf("PASSES: %ld\n", (long)smx_statistics()->passes);
    sort_numbers("ENDED EARLY", 10);

    call.free_core = (uint16_t *)(SMX_ORIGIN - 100);
    sort_numbers("NO CORE", 2000);
    prepare("0,\nD,200,X\n");
    sort_numbers("BAD STATEMENT", 2000);
    prepare("0,\n");
    sort_numbers("TOO FEW STATEMENTS", 2000);

    prepare(SORT);
    call.list_unit = 0;
    call.exits.end_of_input = add_too_much;
    sort_numbers("TOO LONG", 2000);
    call.exits = (struct smx_exits){.output = answer_nonsense};
    sort_numbers("BAD ACTION", 2000);

    prepare("0,\nOPTIONS,READY,END\nM,S,1,1,\nL,A,1,\nT,6,2,2,0,E\nT,5,2,\n");
    sort_numbers("MERGE-ONLY", 2000);
    prepare(SORT);
    sort_numbers("AGAIN", 2000);
    return 0;
}
