#include "smc/smcmon/messages.h"

#include <msos.h>
#include <packed.h>

enum {
    LINE_WORDS = 40,
    DUMP_WORDS_A_LINE = 16,
    FIVE_DIGITS = 10000,
};

bool asking_console;

static uint16_t line[LINE_WORDS];
static int16_t line_length; /* in characters */

void add_character(int16_t character)
{
    packed_append(line, line_length++, character, ' ');
}

void add_text(const uint16_t *text)
{
    for (int16_t place = 0;; place++) {
        int16_t character = packed_get(text, place);
        if (character == '\0') {
            return;
        }
        if (character == '\n') {
            end_line();
        } else {
            add_character(character);
        }
    }
}

void list_words(const uint16_t *words, uint16_t count)
{
    if (count == 0) {
        words = PACKED("  ");
        count = 1;
    }
    if (unit_write(STANDARD_LIST | UNIT_ASCII, words, count) != IO_DONE) {
        fixed.failed = true;
    }
}

void end_line(void)
{
    uint16_t words = (uint16_t)((line_length + 1) >> 1);
    line_length = 0;
    list_words(line, words);
    if (asking_console && STANDARD_LIST != UNIT_CONSOLE) {
        unit_write(UNIT_CONSOLE | UNIT_ASCII, line, words);
    }
}

void typout(const uint16_t *text)
{
    add_text(text);
    end_line();
}

/* Four digits. */
static void bindec(int16_t number)
{
    for (int16_t weight = 1000; weight != 0; weight /= 10) {
        add_character((int16_t)('0' + number / weight));
        number %= weight;
    }
}

/* It does without add_decimal, which may be its caller. */
void wierd(enum abnormal error)
{
    line_length = 0;
    add_text(PACKED("ABNORMAL ERROR = "));
    bindec((int16_t)error);
    end_line();
    if (error > ABNORMAL_STOSEQ) {
        exit_program(true);
    }
}

/* Eight digits. */
static void bigb2d(int32_t number)
{
    if (number < 0 || number > LARGEST_COUNT) {
        wierd(ABNORMAL_BINDEC);
    }
    int16_t high = (int16_t)(number / FIVE_DIGITS);
    bindec(high);
    bindec((int16_t)(number - (int32_t)high * FIVE_DIGITS));
}

void add_decimal(int32_t number)
{
    if (number >= 0 && number < FIVE_DIGITS) {
        bindec((int16_t)number);
    } else {
        bigb2d(number);
    }
}

void tpdec(const uint16_t *prefix, int32_t number)
{
    add_text(prefix);
    add_decimal(number);
    end_line();
}

void btdec(const uint16_t *prefix, int32_t number)
{
    add_text(prefix);
    bigb2d(number);
    end_line();
}

static int16_t b2hxbt(int16_t digit)
{
    return digit < 10 ? digit + '0' : digit + ('A' - 10);
}

static void binhex(uint16_t word)
{
    for (int16_t digits = 4; digits != 0; digits--) {
        add_character(b2hxbt((int16_t)(word >> 12)));
        word <<= 4;
    }
}

void tphex(const uint16_t *prefix, uint16_t word)
{
    add_text(prefix);
    binhex(word);
    end_line();
}

void hexdmp(const uint16_t *words, uint16_t count)
{
    for (uint16_t done = 1; done <= count; done++) {
        binhex(*words++);
        if (done == count || done % DUMP_WORDS_A_LINE == 0) {
            end_line();
        } else {
            add_character(' ');
        }
    }
}

void lufno(const struct file_table *file)
{
    tpdec(PACKED("LUN = "), file->disk.unit);
    tpdec(PACKED("FILNUM = "), file->disk.number);
}

void list_record_counts(void)
{
    btdec(PACKED("RECORDS IN = "), fixed.records_in);
    btdec(PACKED("RECORDS OUT = "), fixed.records_out);
}

/* MSOS releases the work files and the draft of a disk output. */
_Noreturn void bomb(const uint16_t *message)
{
    typout(message);
    exit_program(true);
}

_Noreturn void too_little_core(void)
{
    bomb(PACKED("TOO LITTLE CORE"));
}
