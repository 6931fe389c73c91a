/*
 * Calling the sort: hands it every fraction from 0 to 1 with a denominator up to 6, and takes them
 * back in order of size. Of equal ones UNIQUE keeps the first, which is in lowest terms.
 *
 *   cc1700 fractions.c -o fractions && cyber18 exec fractions
 */
#include <msos.h>
#include <smx.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    NUMERATOR,
    DENOMINATOR,
    FRACTION_WORDS,

    LARGEST_DENOMINATOR = 6,
};

static int16_t compare_fractions(const struct smx_record *a, const struct smx_record *b)
{
    return (int16_t)((int16_t)(a->data[NUMERATOR] * b->data[DENOMINATOR]) -
                     (int16_t)(b->data[NUMERATOR] * a->data[DENOMINATOR]));
}

/* Both files are the dummy unit. With no keys, own code alone decides the order. */
static const struct smx_call call = {
    .statements = "0,\n"
                  "OPTIONS,READY,UNIQUE,END\n"
                  "D,500,N,1,1,\n"
                  "NONE,\n"
                  "T,5,2,2,0,E\n"
                  "T,5,100,\n",
    .list_unit = UNIT_DUMMY,
    .exits = {.compare = compare_fractions},
};

int main(void)
{
    smx_begin(&call);
    for (uint16_t denominator = 1; denominator <= LARGEST_DENOMINATOR; denominator++) {
        for (uint16_t numerator = 0; numerator <= denominator; numerator++) {
            const uint16_t fraction[FRACTION_WORDS] = {numerator, denominator};
            smx_put(fraction, 2 * FRACTION_WORDS);
        }
    }
    const char *gap = "";
    for (struct smx_record record; smx_get(&record); gap = " ") {
        printf("%s%u/%u", gap, record.data[NUMERATOR], record.data[DENOMINATOR]);
    }
    if (!smx_end()) {
        puts("THE SORT FAILED");
        return EXIT_FAILURE;
    }
    printf("\n%ld OF %ld\n", (long)smx_statistics()->records_written,
           (long)smx_statistics()->records_read);
    return EXIT_SUCCESS;
}
