#include "tests/fuzz/fuzzing.h"

#include "common/memory.h"
#include "emu/media/tape.h"
#include "tools/sysgen/built_in.h"

#include <string.h>

enum {
    SAMPLE_CARDS = 24,
    CARD_BYTES = 80,
    ESCAPE = 0x1B,
};

uint8_t draw_byte(struct draws *draws)
{
    if (draws->left == 0) {
        return 0;
    }
    draws->left--;
    return *draws->bytes++;
}

uint16_t draw_word(struct draws *draws)
{
    const uint8_t high = draw_byte(draws);
    return (uint16_t)(high << 8 | draw_byte(draws));
}

void lay_out_media(void)
{
    fence_empty();
    struct buffer text = {0};
    FILE *tape = fenced_fopen("in.tap", "wb");
    assert(tape != NULL);
    for (int card = 0; card < SAMPLE_CARDS; card++) {
        buffer_printf(&text, "%08d %-66s%05d\n", card, "Sample card", card * 7 % SAMPLE_CARDS);
        tape_put(tape, text.bytes + text.length - CARD_BYTES - 1, CARD_BYTES);
    }
    tape_put(tape, NULL, 0);
    fclose(tape);
    fence_put("frames", text.bytes, text.length);
    buffer_printf(&text, "~eoi\n");
    fence_put("cards", text.bytes, text.length);
    buffer_free(&text);
}

static void check_notice(void *context, const uint8_t *bytes, size_t length)
{
    (void)context;
    assert(memchr(bytes, ESCAPE, length) == NULL);
}

struct session *new_quiet_session(bool core_32k)
{
    struct session *session =
        session_new(&(struct session_options){.core_32k = core_32k,
                                              .system_image = built_in_system.image,
                                              .system_image_bytes = built_in_system.image_bytes});
    session_set_notices(session, (struct text_sink){check_notice, NULL});
    session_autoload(session);
    return session;
}

void attach_everything(struct session *session)
{
    static const struct {
        const char *name;
        enum drive drive;
        bool read_only;
    } media[] = {
        {"in.tap", DRIVE_MT0, true},     {"one.tap", DRIVE_MT0 + 1, false},
        {"in.tap", DRIVE_MT0 + 2, true}, {"three.tap", DRIVE_MT0 + 3, false},
        {"frames", DRIVE_PTR, true},     {"punched-frames", DRIVE_PTP, false},
        {"cards", DRIVE_CR, true},       {"punched-cards", DRIVE_CP, false},
        {"printed", DRIVE_LP, false},
    };
    lay_out_media();
    for (size_t i = 0; i < COUNT_OF(media); i++) {
        struct error error;
        const bool attached =
            session_attach(session, media[i].drive, media[i].name, media[i].read_only, &error);
        assert(attached);
    }
}

void end_session(struct session *session)
{
    struct error error;
    const bool closed = session_close(session, &error);
    assert(closed);
    session_free(session);
}
