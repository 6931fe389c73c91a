/* Checks and carries out a program's requests. */
#ifndef MSOS_MONITOR_REQUESTS_H
#define MSOS_MONITOR_REQUESTS_H

#include <stdbool.h>
#include <stdint.h>

/* Forgets what the last program asked for. */
void begin_requests(void);

/* Serves the list that follows an RTJ, and sets the registers to go on. False after EXIT. */
bool serve_request(uint16_t *list);

/* Stops the job with a message that ends in an address. */
void stop_program(const uint16_t *cause, const uint16_t *address);

#endif
