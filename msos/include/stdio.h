/*
 * Text, a line a record. There are three streams and no fopen: stdin is the job's standard input
 * unit, stdout its list unit, and stderr the console. A failed read or write fails the job.
 */
#ifndef MSOS_STDIO_H
#define MSOS_STDIO_H

#include <stdarg.h>
#include <stddef.h>

#define EOF (-1)
#define BUFSIZ 274

typedef struct __stream FILE;
extern FILE __stdin, __stdout, __stderr;

#define stdin (&__stdin)
#define stdout (&__stdout)
#define stderr (&__stderr)

int putchar(int character);
int fputc(int character, FILE *stream);
int putc(int character, FILE *stream);
int puts(const char *text);
int fputs(const char *text, FILE *stream);

/* Only the console can show part of a line. */
int fflush(FILE *stream);

/*
 * These take %d %i %u %o %x %X %c %s %p and %%, the flags - + 0 # and blank, a width and a
 * precision or * for either, and the sizes h, l and z.
 */
int printf(const char *format, ...);
int fprintf(FILE *stream, const char *format, ...);
int sprintf(char *text, const char *format, ...);
int snprintf(char *text, size_t size, const char *format, ...);
int vprintf(const char *format, va_list arguments);
int vfprintf(FILE *stream, const char *format, va_list arguments);
int vsnprintf(char *text, size_t size, const char *format, va_list arguments);

/* Each line ends in a newline. Only the console's keep their trailing blanks. */
int getchar(void);
int fgetc(FILE *stream);
int getc(FILE *stream);
int ungetc(int character, FILE *stream);
char *fgets(char *text, int size, FILE *stream);

/* These take %d %i %u %o %x %c %s %[ and %%, with *, a width, and the sizes h, l and z. */
int scanf(const char *format, ...);
int fscanf(FILE *stream, const char *format, ...);
int sscanf(const char *text, const char *format, ...);

/* Except at the console an end of file lasts until clearerr, since job statements may follow. */
int feof(FILE *stream);
int ferror(FILE *stream);
void clearerr(FILE *stream);

#endif
