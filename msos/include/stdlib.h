/* The part of <stdlib.h> that needs no heap. */
#ifndef MSOS_STDLIB_H
#define MSOS_STDLIB_H

#include <stddef.h>

#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1

/* A status other than 0 fails the job. */
_Noreturn void exit(int status);

int abs(int number);
long labs(long number);
int atoi(const char *text);
long atol(const char *text);

#endif
