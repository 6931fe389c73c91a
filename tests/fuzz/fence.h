/*
 * The only files that fuzzed code can reach: those of one temporary folder. mk/fuzz.mk renames the
 * product's calls that take a path to fenced_open and so on. Those that fence.c does not define do
 * not link, so a new way to reach a file cannot slip past.
 */
#ifndef TESTS_FUZZ_FENCE_H
#define TESTS_FUZZ_FENCE_H

#include <stddef.h>
#include <stdio.h>
#include <sys/stat.h>

void fence_empty(void);
void fence_put(const char *name, const void *bytes, size_t length);

/* A name with no slash is in the folder. Any other path fails with EACCES. */
int fenced_open(const char *path, int flags, ...);
FILE *fenced_fopen(const char *path, const char *mode);
int fenced_stat(const char *path, struct stat *status);
int fenced_access(const char *path, int mode);
int fenced_unlink(const char *path);
int fenced_mkstemp(char *pattern);

#endif
