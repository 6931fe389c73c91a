/* The part of <stdlib.h> that needs no floating point and no environment. */
#ifndef MSOS_STDLIB_H
#define MSOS_STDLIB_H

#include <stddef.h>

#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
#define RAND_MAX 32767

/* A status other than 0 fails the job, and so does abort. */
_Noreturn void exit(int status);
_Noreturn void abort(void);

int abs(int number);
long labs(long number);

/* A number that is too large gives the nearest one that there is. There is no errno. */
long strtol(const char *text, char **end, int base);
unsigned long strtoul(const char *text, char **end, int base);
int atoi(const char *text);
long atol(const char *text);

int rand(void);
void srand(unsigned seed);

/* The heap is the core from program_end up, so it does not go with overlays or other uses of that.
 */
void *malloc(size_t size);
void *calloc(size_t count, size_t size);
void *realloc(void *block, size_t size);
void free(void *block);

void qsort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *));
void *bsearch(const void *key, const void *items, size_t count, size_t size,
              int (*compare)(const void *, const void *));

#endif
