/* Running SMX decks in a scratch test. */
#ifndef TESTS_SMX_SMX_JOBS_H
#define TESTS_SMX_SMX_JOBS_H

#include "tests/support/testing.h"

/* Runs the text as a deck, with more arguments for `cyber18 batch`. */
struct outcome run_smx_deck(const char *arguments, const char *deck);

/* The number on the last line of a listing that starts with `name` and " = ". */
long listed_figure(const char *listing, const char *name);

/* The words that a job without keys or options has for its buffers and bins. */
size_t smx_workspace(void);

/* Sizes that leave a tournament about `words`, and room to merge only two strings at a time. */
size_t two_way_wkbksz(void);
size_t blksiz_leaving(size_t words, size_t reclth);

/* The records of a tape's first file, each after its length as a size_t. */
struct buffer read_tape_blocks(const char *path);

#endif
