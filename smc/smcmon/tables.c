#include "smc/tables.h"
#include "smc/workspace.h"

#include <cdc1700.h>

#ifdef __CC1700__
_Static_assert(WORDS_OF(struct file_entry) == INFILE_WORDS, "G is figured from this size");
_Static_assert(WORDS_OF(struct file_table) <= FILE_TABLE_WORDS, "IWAY is figured from this size");
#endif

struct fixed_tables fixed = {.magic = {FIXED_TABLES_MAGIC_1, FIXED_TABLES_MAGIC_2}};
