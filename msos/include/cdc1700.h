/* What C on the 1700 has beyond the standard. The second forms are for the host's syntax check. */
#ifndef CC1700_CDC1700_H
#define CC1700_CDC1700_H

#include <stdint.h>

/* A const uint16_t[] of two characters a word, high byte first, ended by a zero byte. */
#ifdef __CC1700__
#define PACKED(text) __packed text
#else
#define PACKED(text) u"" text
#endif

#define WORDS_OF(object) (sizeof(object) / sizeof(uint16_t))

/*
 * A cast between int16_t and uint16_t keeps the value modulo 65,536, as on any machine. These keep
 * the bits: AS_SIGNED(0xFFFE) is -1, AS_SIGNED(0xFFFF) is 0, and AS_WORD(-1) is 0xFFFE.
 */
#ifdef __CC1700__
#define AS_SIGNED(word) __as_signed(word)
#define AS_WORD(number) __as_word(number)
#else
#define AS_SIGNED(word) ((int16_t)(word))
#define AS_WORD(number) ((uint16_t)(number))
#endif

/* The first two words of an image that was linked with --overlay. */
struct overlay_header {
    int16_t (*entry)(void);
    uint16_t *end;
};

int16_t overlay_main(void);

/* The first word past this image, where its overlays are linked unless --origin says otherwise. */
extern uint16_t program_end[];

/* Both take a count of 0 to 32,768. The copy goes upward, a word at a time. */
void copy_words(void *to, const void *from, uint16_t count);
void fill_words(void *to, uint16_t value, uint16_t count);

#endif
