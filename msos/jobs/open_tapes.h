/*
 * The operator may change a platter at the J prompt. A pseudo tape that is open there must not go
 * on to write in whatever file has its number on the new one.
 */
#ifndef MSOS_JOBS_OPEN_TAPES_H
#define MSOS_JOBS_OPEN_TAPES_H

/* These two go before the prompt and after it. */
void note_open_tapes(void);
void close_changed_tapes(void);

#endif
