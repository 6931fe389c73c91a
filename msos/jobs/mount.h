/* Takes platters into use, and leaves them tidy. Both fail the job after a disk error. */
#ifndef MSOS_JOBS_MOUNT_H
#define MSOS_JOBS_MOUNT_H

#include <stdbool.h>

/* Reads every label afresh, since the operator may change platters between statements. */
bool mount_platters(void);

/* Writes what is in core, reclaims what is left over, and marks each platter settled. */
bool settle_platters(void);

#endif
