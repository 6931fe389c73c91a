/*
 * Paper tape records. In ASCII a record is a line that ends at CR. In binary it is the complement
 * of the word count, the data, and a checksum that brings the sum of them all to zero, modulo
 * 65,536. A word is two frames, high half first. READ and WRITE move bare frames.
 */
#ifndef DRIVERS_PAPER_TAPE_H
#define DRIVERS_PAPER_TAPE_H

enum {
    START_MOTION = 0x0020,
    STOP_MOTION = 0x0040,
};

enum record_part {
    PART_HEADER,
    PART_DATA,
    PART_NONE,
};

#endif
