/*
 * Obeys lines of its standard input: "A from to" copies a file of ASCII records between two units,
 * "B from to" of binary ones, and "M unit code" is a motion. A failed read is reported and passed.
 */
#include <msos.h>
#include <stdio.h>

enum {
    RECORD_WORDS = 200,
    MOST_FAILURES = 3,
};

static int16_t read_number(void)
{
    int16_t number = 0;
    for (int digit = getchar(); digit >= '0' && digit <= '9'; digit = getchar()) {
        number = (int16_t)(number * 10 + (digit - '0'));
    }
    return number;
}

static bool copy_file(int16_t from, int16_t to)
{
    static uint16_t record[RECORD_WORDS];
    for (int16_t failures = 0; failures < MOST_FAILURES;) {
        uint16_t words = RECORD_WORDS;
        const enum io_result result = unit_read(from, record, &words);
        if (result == IO_END_OF_FILE) {
            return true;
        }
        if (result == IO_FAILED) {
            puts("READ FAILED");
            failures++;
            continue;
        }
        if (words == 0) {
            record[words++] = ' ' << 8 | ' ';
        }
        if (unit_write(to, record, words) != IO_DONE) {
            puts("WRITE FAILED");
            return false;
        }
    }
    return false;
}

int main(void)
{
    for (int verb = getchar(); verb == 'A' || verb == 'B' || verb == 'M'; verb = getchar()) {
        getchar();
        const int16_t first = read_number();
        const int16_t second = read_number();
        const int16_t mode = verb == 'A' ? UNIT_ASCII : 0;
        if (verb == 'M' ? unit_motion(first, (enum motion)second) != IO_DONE
                        : !copy_file((int16_t)(first + mode), (int16_t)(second + mode))) {
            return 1;
        }
    }
    return 0;
}
