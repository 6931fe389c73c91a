/* Text on the job's standard list and input units, a line a record. */
#ifndef MSOS_STDIO_H
#define MSOS_STDIO_H

#include <stdarg.h>
#include <stddef.h>

#define EOF (-1)

int putchar(int character);
int puts(const char *text);

/*
 * These take %d %i %u %o %x %X %c %s %p and %%, the flags - + 0 and blank, a width and a precision
 * or * for either, and the sizes h and l.
 */
int printf(const char *format, ...);
int vprintf(const char *format, va_list arguments);
int snprintf(char *text, size_t size, const char *format, ...);
int vsnprintf(char *text, size_t size, const char *format, va_list arguments);

/* Each line ends in a newline. Only the console's keep their trailing blanks. */
int getchar(void);

#endif
