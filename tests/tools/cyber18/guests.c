#include "tests/tools/cyber18/guests.h"

#include "emu/media/disk_image.h"

#include <stdio.h>
#include <string.h>

struct outcome check_ending(const char *command, int status, const char *message, const char *file,
                            int line)
{
    const struct outcome outcome = run("%s", command);
    if (outcome.status != status || strstr(outcome.err, message) == NULL) {
        fprintf(stderr, "%s\nwanted status %d and \"%s\", but got %d:\n%.3000s%.3000s", command,
                status, message, outcome.status, outcome.out, outcome.err);
        _fail(file, line);
    }
    return outcome;
}

void build_copier(void)
{
    /* Compiled once a suite, and kept from one test's folder to the next. */
    static struct buffer program;
    if (program.length == 0) {
        run_ok("cc1700 '%s/tests/tools/cyber18/guest/copy.c' -o copy", SOURCE_DIR);
        const struct buffer built = read_bytes("copy");
        buffer_append(&program, built.bytes, built.length);
    }
    write_bytes("copy", program.bytes, program.length);
}

void build_program(const char *body)
{
    write_text("program.c",
               text_of("#include <file_manager.h>\n#include <msos.h>\n#include <stdio.h>\n"
                       "int main(void)\n{\n%s\n}\n",
                       body));
    run_ok("cc1700 program.c -o program");
}

void write_bare_platter(const uint16_t *words, size_t count)
{
    struct buffer image = {0};
    for (size_t i = 0; i < count; i++) {
        buffer_append_byte(&image, (uint8_t)words[i]);
        buffer_append_byte(&image, (uint8_t)(words[i] >> 8));
    }
    write_bytes("bare.dsk", until_test_ends(image.bytes), image.length);
    run_ok("truncate -s %d bare.dsk", DISK_IMAGE_BYTES);
}
