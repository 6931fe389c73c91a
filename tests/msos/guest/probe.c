/*
 * Makes the requests that its input names, a line each, and lists what came of each.
 *
 *   W unit words seed   FWRITE a pattern      D file unit words life   DEFFIL
 *   R unit words        FREAD                 S file words seed        STOSEQ a pattern
 *   T unit text         FWRITE text           G file words             RTVSEQ
 *   L unit              FREAD text            X file                   RELFIL
 *   M unit motion       MOTION                K file                   keep_file
 *   E seconds           console_expect        B file                   back to its first record
 *   Q status            exit                  F                        FSLIST's free sectors
 *
 * A file number above 1,000 and up to 1,015 is the draft of the file 1,000 lower.
 */
#include <cdc1700.h>
#include <file_manager.h>
#include <msos.h>
#include <packed.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    DRAFT = 1000,
    KEPT_FILES = 16,
    TEXT_WORDS = 100,
};

#define BUFFER (program_end + 1)

static char line[2 * TEXT_WORDS + 20];
static const char *rest;

static bool read_line(void)
{
    char *end = line;
    int character = 0;
    while ((character = getchar()) != '\n') {
        if (character == EOF) {
            return false;
        }
        *end++ = (char)character;
    }
    *end = '\0';
    rest = line + 1;
    return true;
}

static int16_t number(void)
{
    const int16_t value = (int16_t)atoi(rest);
    while (*rest == ' ') {
        rest++;
    }
    while (*rest > ' ') {
        rest++;
    }
    return value;
}

static void make_pattern(int16_t words, uint16_t word)
{
    for (int16_t index = 0; index < words; index++, word += 0x3333) {
        BUFFER[index] = word;
    }
}

/* Lists the length and the seed, or BROKEN if the words are no pattern. */
static void list_pattern(uint16_t words)
{
    for (const uint16_t *word = BUFFER + 1; word < BUFFER + words; word++) {
        if (*word != (uint16_t)(word[-1] + 0x3333)) {
            printf(" BROKEN");
            return;
        }
    }
    printf(" %u %u", words, words != 0 ? BUFFER[0] : 0);
}

static void write_text(int16_t unit)
{
    int16_t length = 0;
    for (rest++; *rest != '\0'; rest++) {
        packed_append(BUFFER, length++, *rest, ' ');
    }
    printf(" %d", unit_write(unit | UNIT_ASCII, BUFFER, (uint16_t)((length + 1) / 2)));
}

static void read_text(int16_t unit)
{
    uint16_t words = TEXT_WORDS;
    printf(" %d [", unit_read(unit | UNIT_ASCII, BUFFER, &words));
    for (int16_t index = 0; index < (int16_t)(2 * words); index++) {
        putchar(packed_get(BUFFER, index));
    }
    putchar(']');
}

static void use_unit(char command, int16_t unit)
{
    if (command == 'T') {
        write_text(unit);
        return;
    }
    uint16_t words = (uint16_t)number();
    if (command == 'W') {
        make_pattern((int16_t)words, (uint16_t)number());
        printf(" %d", unit_write(unit, BUFFER, words));
    } else if (command == 'R') {
        printf(" %d", unit_read(unit, BUFFER, &words));
        list_pattern(words);
    } else if (command == 'M') {
        printf(" %d", unit_motion(unit, (enum motion)words));
    } else {
        read_text(unit);
    }
}

static struct file *file_named(int16_t name)
{
    static struct file files[2][KEPT_FILES];
    const bool draft = name > DRAFT && name < DRAFT + KEPT_FILES;
    const int16_t file_number = draft ? (int16_t)(name - DRAFT) : name;
    struct file *file = &files[draft][file_number & (KEPT_FILES - 1)];
    if (file->number != file_number) {
        *file = (struct file){.number = file_number};
    }
    file->draft = draft;
    return file;
}

static void retrieve(struct file *file, int16_t room)
{
    const uint16_t reqind = rtvseq(file, BUFFER - 1, room);
    printf(" %04X", reqind);
    if (reqind == 0) {
        list_pattern((uint16_t)(BUFFER[-1] - 1));
    }
}

static void use_file(char command, struct file *file)
{
    const int16_t first = number();
    const int16_t second = number();
    if (command == 'D') {
        file->unit = first;
        printf(" %04X", deffil(file, second, (enum file_life)number()));
    } else if (command == 'S') {
        make_pattern(first, (uint16_t)second);
        printf(" %04X", stoseq(file, BUFFER - 1, first));
    } else if (command == 'G') {
        retrieve(file, first);
    } else if (command == 'B') {
        file->place = (struct file_place){0};
    } else {
        printf(" %04X", command == 'X' ? relfil(file) : keep_file(file));
    }
}

int main(void)
{
    while (read_line()) {
        const char command = line[0];
        const int16_t subject = number();
        if (command == 'Q') {
            return subject;
        }
        printf("=%c", command);
        if (command == 'F') {
            for (const struct fslist_entry *entry = fslist(); entry->length_and_unit != FSLIST_END;
                 entry++) {
                printf(" %u:%d", entry->length_and_unit & FSLIST_UNIT_MASK, entry->free_sectors);
            }
        } else if (command == 'E') {
            console_expect(CONSOLE_QUESTION, subject);
        } else if (command == 'W' || command == 'R' || command == 'T' || command == 'L' ||
                   command == 'M') {
            use_unit(command, subject);
        } else {
            use_file(command, file_named(subject));
        }
        putchar('\n');
    }
    return 0;
}
