#include "tests/msos/probing.h"

#include <string.h>

void make_probe_system(void)
{
    run_ok("cp --sparse=always " BUILD_DIR "/tests/msos/probe.dsk system.dsk");
}

struct outcome type_keys(const char *options, const char *keys)
{
    write_text("keys", keys);
    return run("cyber18 run --attach cdd0=system.dsk %s <keys", options);
}

struct outcome run_deck(const char *options, const char *deck)
{
    write_text("deck", deck);
    return run("cyber18 batch --attach cdd0=system.dsk %s deck", options);
}

const char *answers_in(const char *text)
{
    struct buffer answers = {0};
    while (*text != '\0') {
        const size_t length = strcspn(text, "\n");
        if (*text == '=') {
            buffer_append(&answers, text + 1, length - 1);
            buffer_append_byte(&answers, '\n');
        }
        text += length + (text[length] != '\0');
    }
    until_test_ends(answers.bytes);
    return buffer_text(&answers);
}
