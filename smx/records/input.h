/* The user's input files as the engine sees them: work records, after own code has had its say. */
#ifndef SMX_RECORDS_INPUT_H
#define SMX_RECORDS_INPUT_H

#include <stdint.h>

struct file_entry;
struct file_table;
struct input;

void open_input(struct file_table *file, const struct file_entry *entry, uint16_t *buffer);

/* The file's next work record, which lasts until its next, or NULL at its end. */
const uint16_t *get_input(struct file_table *file);

/* The next that own code adds when all the files have ended, or NULL from its last on. */
const uint16_t *insert_at_end_of_input(struct input *input);

#endif
