/*
 * Work file numbers are the powers of 179 modulo 32,768, and a new work file takes the first that
 * is free. Only DEFFIL knows which are, so this remembers how many in a row are known not to be.
 */
#ifndef SMC_SMCMON_FILE_NUMBERS_H
#define SMC_SMCMON_FILE_NUMBERS_H

#include <stdint.h>

/* The first number that may be free, which then counts as taken. 0 when there is none. */
int16_t random_filnum(void);

/* RANNIT: the number is free again, so the series goes back to it if it has passed it. */
void rannit(int16_t filnum);

#endif
