/* Words that go straight between core and the sectors of a long block, past the cache. */
#ifndef MSOS_FILES_RUN_H
#define MSOS_FILES_RUN_H

#include "msos/files/directory.h"

enum run_result {
    RUN_MOVED,
    RUN_FAILED, /* the place has moved on all the same */
    RUN_LOST,   /* the chain could not be followed */
};

void begin_run(const struct open_file *file, enum operation operation, uint16_t *first,
               uint16_t *end);

/* Passes sectors and moves the run's words, in one transfer as far as clusters lie side by side. */
enum run_result pass_sectors(struct file_place *place, int16_t sectors);

#endif
