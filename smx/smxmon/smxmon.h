/* What the engine tells SMXMON. */
#ifndef SMX_SMXMON_SMXMON_H
#define SMX_SMXMON_SMXMON_H

#include <stdbool.h>

/* An intermediate merge has entered its output in the sequence directory. */
void merge_finished(void);

/* Goes back to the caller for good. */
_Noreturn void end_run(bool failed);

#endif
