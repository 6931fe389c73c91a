/* The KEYS statement, with SMX's types. */
#ifndef SMX_SMXEDT_KEYS_H
#define SMX_SMXEDT_KEYS_H

/* Fills job.keys. */
void read_keys(void);

#endif
