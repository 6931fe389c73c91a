/* The RUN statement. */
#include "smc/smcedt/scanner.h"
#include "smc/smcedt/statements.h"
#include "smc/tables.h"

#include <cdc1700.h>
#include <stddef.h>

enum {
    SMALLEST_WKBKSZ = 92, /* with its header and length word, one sector */
};

static bool fills_a_sector(int16_t wkbksz)
{
    return wkbksz >= SMALLEST_WKBKSZ;
}

void run(void)
{
    prompt(PACKED("RUN"), 0,
           PACKED("D,<WKBKSZ>,<S/N>,<KEYCNT>,<FILCNT>,<CR>\n"
                  "M,<S/N>,<KEYCNT>,<FILCNT>,<CR>\n"
                  "C,<FILCNT>,<CR>" OTHER_FORMATS));
    if (READ_OTHER_STATEMENT()) {
        return;
    }
    int16_t type = comalf(PACKED("D/M/C"));
    fixed.run_type = RUN_COPY;
    fixed.wkbksz = 0;
    fixed.keycnt = 0;
    if (type == 'D') {
        fixed.run_type = RUN_SORT;
        fixed.wkbksz = compos(PACKED("WKBKSZ"), fills_a_sector);
    } else if (type == 'M') {
        fixed.run_type = RUN_MERGE;
    }
    if (type != 'C') {
        fixed.sequence_check = comalf(PACKED("S/N")) == 'S';
        fixed.keycnt = compos(PACKED("KEYCNT"), NULL);
    }
    fixed.filcnt = compos(PACKED("FILCNT"), NULL);
}
