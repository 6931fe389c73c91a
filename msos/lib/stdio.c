/* Characters on the standard units, gathered into records. */
#include "monitor.h"

#include <cdc1700.h>
#include <msos.h>
#include <packed.h>
#include <stdio.h>

enum {
    OUTPUT_CHARACTERS = 272, /* two printer lines */
    INPUT_CHARACTERS = 272,
};

static uint16_t output[OUTPUT_CHARACTERS / 2];
static int16_t output_length;
static bool line_is_open; /* part of it has been shown at the console */
static bool output_failed;

static uint16_t input[INPUT_CHARACTERS / 2 + 1]; /* the last word shows a longer line */
static int16_t input_length;
static int16_t input_position;
static bool newline_is_due;

static bool lists_at_console(void)
{
    return STANDARD_LIST == UNIT_CONSOLE;
}

static void send_output(bool ends_line)
{
    const int16_t unit = (int16_t)(STANDARD_LIST | UNIT_ASCII);
    const bool as_part = !ends_line && lists_at_console();
    if (output_length == 0) {
        packed_append(output, output_length++, ' ', ' ');
    } else if ((output_length & 1) != 0) {
        packed_append(output, output_length++, as_part ? 0 : ' ', 0);
    }
    const uint16_t words = (uint16_t)((output_length + 1) >> 1);
    if ((as_part ? unit_write_part(unit, output, words) : unit_write(unit, output, words)) !=
        IO_DONE) {
        output_failed = true;
    }
    line_is_open = as_part;
    output_length = 0;
}

static bool finish_output(const struct at_exit *unused)
{
    (void)unused;
    if (output_length != 0 || line_is_open) {
        send_output(true);
    }
    return !output_failed;
}

int putchar(int character)
{
    flush_at_exit = finish_output;
    if (character == '\n') {
        send_output(true);
    } else {
        if (output_length == OUTPUT_CHARACTERS) {
            send_output(false);
        }
        packed_append(output, output_length++, (int16_t)(character & 0xFF), ' ');
    }
    return output_failed ? EOF : character;
}

int puts(const char *text)
{
    while (*text != '\0') {
        putchar(*text++);
    }
    return putchar('\n');
}

static enum io_result read_from_console(uint16_t *words)
{
    if (lists_at_console()) {
        if (output_length != 0) {
            send_output(false); /* a prompt */
        }
        line_is_open = false; /* the reply ends the line */
    }
    return unit_read_part(UNIT_CONSOLE | UNIT_ASCII, input, words);
}

static _Noreturn void refuse_long_record(void)
{
    static const uint16_t message[] = PACKED("AN INPUT RECORD HAS MORE THAN 272 CHARACTERS");
    unit_write(UNIT_CONSOLE | UNIT_ASCII, message, WORDS_OF(message));
    exit_program(true);
}

static bool read_line(void)
{
    uint16_t words = WORDS_OF(input);
    const bool console = STANDARD_INPUT == UNIT_CONSOLE;
    if ((console ? read_from_console(&words)
                 : unit_read((int16_t)(STANDARD_INPUT | UNIT_ASCII), input, &words)) != IO_DONE) {
        return false;
    }
    input_position = 0;
    input_length = (int16_t)(2 * words);
    if (words == WORDS_OF(input) && !console) {
        refuse_long_record();
    }
    const int16_t filler = console ? 0 : ' ';
    while (input_length != 0 && packed_get(input, (int16_t)(input_length - 1)) == filler) {
        input_length--;
    }
    newline_is_due = input_length != 2 * WORDS_OF(input);
    return true;
}

int getchar(void)
{
    if (input_position == input_length && !newline_is_due && !read_line()) {
        return EOF;
    }
    if (input_position != input_length) {
        return packed_get(input, input_position++);
    }
    newline_is_due = false;
    return '\n';
}
