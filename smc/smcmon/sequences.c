#include "smc/smcmon/sequences.h"

#include "smc/smcmon/file_table.h"
#include "smc/smcmon/messages.h"
#include "smc/smcmon/output.h"
#include "smc/smcmon/work_files.h"

/* A record of the sequence directory. It names the string's first segment. */
struct directory_entry {
    uint16_t length;
    int16_t sequence;
    int16_t unit;
    int16_t filnum;
    int16_t last_segment;
};

enum {
    ENTRY_DATA_WORDS = WORDS_OF(struct directory_entry) - 1,
};

static struct directory_entry new_string;

struct file_table directory_writer = {
    .buffer = &new_string.length,
    .entry = {.kind = WORK_DIRECTORY, .blksiz = ENTRY_DATA_WORDS},
};
struct file_table directory_reader;

static _Noreturn void directory_error(void)
{
    bomb(PACKED("SEQ. DIR. ERROR"));
}

static const struct file_entry *string_entry(void)
{
    static struct file_entry entry = {.kind = WORK_STRING, .docnt = DO_EVERY_RECORD};
    entry.reclth = fixed.reclth;
    entry.blksiz = fixed.wkbksz;
    return &entry;
}

void bos(uint16_t *buffer)
{
    open_output(string_entry(), buffer);
    fixed.output.sequence = fixed.strings_written + 1;
    DEFINE_SEGMENT(&fixed.output);
    new_string.unit = fixed.output.disk.unit;
    new_string.filnum = fixed.output.disk.number;
}

void putseq(void)
{
    if (directory_writer.disk.number == 0) {
        def(&directory_writer);
        clrbio(&directory_reader, directory_writer.disk.unit, directory_writer.disk.number);
    }
    new_string.sequence = fixed.output.sequence;
    new_string.last_segment = fixed.output.last_segment;
    if (store_block(&directory_writer, ENTRY_DATA_WORDS) != 0) {
        directory_error();
    }
    directory_reader.last_segment = directory_writer.last_segment;
    fixed.strings_written++;
}

void eos(void)
{
    clsu();
    putseq();
}

void getseq(struct file_table *file, uint16_t *buffer)
{
    struct directory_entry string;
    uint16_t status;
    do {
        status = rtvseq(&directory_reader.disk, &string.length, ENTRY_DATA_WORDS);
    } while (status == REQIND_END_OF_FILE && getseg(&directory_reader));

    fixed.strings_taken++;
    if (status != 0 || string.length != WORDS_OF(string) ||
        string.sequence != fixed.strings_taken || string.filnum <= 0 || string.last_segment < 0) {
        directory_error();
    }
    dulu(string.unit);

    clrft(file, string_entry(), buffer);
    clrbio(file, string.unit, string.filnum);
    file->sequence = string.sequence;
    file->last_segment = string.last_segment;
}

/* By now the reader has let go of all but the directory's last segment. */
void release_directories(void)
{
    if (directory_writer.disk.number != 0) {
        rel(&directory_writer);
    }
    if (segment_list.disk.number != 0) {
        rel(&segment_list);
    }
}
