/* The monitor's requests as C functions. Each returns when its request is done. */
#ifndef MSOS_H
#define MSOS_H

#include "low_core.h"

#include <stdbool.h>
#include <stdint.h>

#define LOW_CORE(address) (*(volatile uint16_t *)(address))

enum logical_unit {
    UNIT_PAPER_READER = 2,
    UNIT_PAPER_PUNCH = 3,
    UNIT_CONSOLE = 4,
    UNIT_DUMMY = 5,
    UNIT_TAPE = 6,        /* and 16 to 18 */
    UNIT_PSEUDO_TAPE = 7, /* and 19 to 21 */
    UNIT_SYSTEM_DISK = 8, /* and 13 to 15, 22 to 25 */
    UNIT_PRINTER = 9,
    UNIT_CARD_READER = 10,
    UNIT_CARD_PUNCH = 11,
    LAST_UNIT = 25,

    UNIT_ASCII = 0x1000, /* added to a unit: its records are text, two characters a word */
};

#define STANDARD_INPUT ((int16_t)LOW_CORE(CORE_INPUT_UNIT))
#define STANDARD_LIST ((int16_t)LOW_CORE(CORE_LIST_UNIT))
#define STANDARD_PUNCH ((int16_t)LOW_CORE(CORE_PUNCH_UNIT))

enum unit_kind {
    KIND_NONE, /* there is no such unit */
    KIND_CONSOLE,
    KIND_PAPER_READER,
    KIND_PAPER_PUNCH,
    KIND_CARD_READER,
    KIND_CARD_PUNCH,
    KIND_PRINTER,
    KIND_TAPE,
    KIND_PSEUDO_TAPE,
    KIND_DISK,
    KIND_DUMMY,
};

enum io_result {
    IO_DONE,
    IO_END_OF_FILE,
    IO_FAILED, /* a time-out, a unit that cannot do this, or a failure that was answered with CU */
};

enum motion {
    MOTION_BACKSPACE = 1,
    MOTION_FILE_MARK = 2,
    MOTION_REWIND = 3,
    MOTION_UNLOAD = 4,
    MOTION_SKIP_FILE = 5,
    MOTION_BACK_FILE = 6,
    MOTION_SKIP_RECORD = 7,
};

/*
 * FREAD: reads one record, of which at most *words are kept, and sets *words to the number kept.
 * A line of text comes without its line end, blank-filled to a whole word; a card comes without
 * its trailing blanks. So an empty line is 0 words. At the console Control-D is end of file.
 * The buffer's last word is always overwritten.
 */
enum io_result unit_read(int16_t unit, uint16_t *buffer, uint16_t *words);

/*
 * READ: the same, but the console and the paper tape reader stop when the buffer is full, and keep
 * the rest for the next read. The console fills out a word with a NUL; paper tape is bare frames.
 */
enum io_result unit_read_part(int16_t unit, uint16_t *buffer, uint16_t *words);

/* FWRITE: writes one record of at least one word. A line too wide for its device is folded. */
enum io_result unit_write(int16_t unit, const uint16_t *buffer, uint16_t words);

/* WRITE: the same, but the console and the paper tape punch add no line end, header or checksum. */
enum io_result unit_write_part(int16_t unit, const uint16_t *buffer, uint16_t words);

/* MOTION. A unit ignores what it cannot do. The card punch punches a file mark as 6-7-8-9. */
enum io_result unit_motion(int16_t unit, enum motion motion);

/* STATUS: the device status after the unit's last request, and what kind of device it is. */
uint16_t unit_status(int16_t unit);
enum unit_kind unit_kind(int16_t unit);

/*
 * Says what the program's console reads are for from now on, and after how many seconds without a
 * key they fail. A program starts with CONSOLE_QUESTION and 0, which waits for ever.
 */
void console_expect(enum console_wait wait, int16_t seconds);

/* Whether the operator has answered MI with a lone ? since the last call. */
bool progress_requested(void);

/* CORE: the first address past the program's core. */
uint16_t *core_end(void);

/* GTFILE: loads a library program if it is no longer than `words`. The name is NAME_WORDS long. */
bool gtfile(const uint16_t *name, uint16_t *address, uint16_t words);

/* EXIT. Work files and drafts are released. */
_Noreturn void exit_program(bool failed);

#endif
