/* What both benchmarks need of SIMH's machine. */
#ifndef BENCH_SIMH_H
#define BENCH_SIMH_H

/* The size of an 856-4 platter's file, which SIMH insists on. */
enum {
    SIMH_PLATTER_BYTES = 4521216
};

#define SIMH_MACHINE "set quiet\nset cpu 64k,mode65k\nset cpu instr=basic\nset mt type=1732-3\n"
#define SIMH_AUTOLOAD "reset\nautoload cdd\ndeposit P 0\n"

#endif
