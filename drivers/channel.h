/* The A/Q channel, and the function and status bits that all devices share. */
#ifndef DRIVERS_CHANNEL_H
#define DRIVERS_CHANNEL_H

#include <stdbool.h>
#include <stdint.h>

enum common_function {
    CLEAR_CONTROLLER = 0x01,
    CLEAR_INTERRUPTS = 0x02,
    INTERRUPT_ON_DATA = 0x04,
    INTERRUPT_ON_END = 0x08,
    INTERRUPT_ON_ALARM = 0x10,
};

enum common_status {
    STATUS_READY = 0x01,
    STATUS_BUSY = 0x02,
    STATUS_INTERRUPT = 0x04,
    STATUS_DATA = 0x08,
    STATUS_END = 0x10,
    STATUS_ALARM = 0x20,
    STATUS_LOST_DATA = 0x40,
};

/* OUT. False if the device rejects it or is not there. */
bool channel_out(uint16_t value, int16_t address);

/* INP. Zero if the device rejects it or is not there, which as a status reads "not ready". */
uint16_t channel_in(int16_t address);

#endif
