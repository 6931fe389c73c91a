#include <cdc1700.h>
#include <stdbool.h>
#include <string.h>

/* The most that copy_words and fill_words take at once. */
#define HALF_OF_CORE 0x8000U

void *memcpy(void *to, const void *from, size_t count)
{
    const uint16_t first = (uint16_t)(count < HALF_OF_CORE ? count : HALF_OF_CORE);
    copy_words(to, from, first);
    copy_words((uint16_t *)to + first, (const uint16_t *)from + first, (uint16_t)(count - first));
    return to;
}

void *memmove(void *to, const void *from, size_t count)
{
    const uint16_t *source = from;
    if ((uint16_t *)to <= source) {
        return memcpy(to, from, count);
    }
    uint16_t *target = (uint16_t *)to + count;
    for (source += count; target != to;) {
        *--target = *--source;
    }
    return to;
}

void *memset(void *to, int value, size_t count)
{
    const uint16_t first = (uint16_t)(count < HALF_OF_CORE ? count : HALF_OF_CORE);
    fill_words(to, AS_WORD(value), first);
    fill_words((uint16_t *)to + first, AS_WORD(value), (uint16_t)(count - first));
    return to;
}

static int order_of(uint16_t one, uint16_t other)
{
    return one < other ? -1 : one != other;
}

int memcmp(const void *one, const void *other, size_t count)
{
    const uint16_t *left = one;
    const uint16_t *right = other;
    for (const uint16_t *end = left + count; left != end; left++, right++) {
        if (*left != *right) {
            return order_of(*left, *right);
        }
    }
    return 0;
}

void *memchr(const void *words, int value, size_t count)
{
    const uint16_t *word = words;
    for (const uint16_t *end = word + count; word != end; word++) {
        if (*word == AS_WORD(value)) {
            return (void *)word;
        }
    }
    return NULL;
}

size_t strlen(const char *text)
{
    const char *end = text;
    while (*end != '\0') {
        end++;
    }
    return (size_t)(end - text);
}

char *strcpy(char *to, const char *from)
{
    return memcpy(to, from, strlen(from) + 1);
}

char *strncpy(char *to, const char *from, size_t count)
{
    for (char *next = to; next != to + count; next++) {
        *next = *from;
        if (*from != '\0') {
            from++;
        }
    }
    return to;
}

char *strncat(char *to, const char *from, size_t count)
{
    char *end = to + strlen(to);
    for (; count != 0 && *from != '\0'; count--) {
        *end++ = *from++;
    }
    *end = '\0';
    return to;
}

char *strcat(char *to, const char *from)
{
    return strncat(to, from, SIZE_MAX);
}

int strncmp(const char *one, const char *other, size_t count)
{
    for (; count != 0; count--, one++, other++) {
        if (*one != *other || *one == '\0') {
            return order_of((uint16_t)*one, (uint16_t)*other);
        }
    }
    return 0;
}

int strcmp(const char *one, const char *other)
{
    return strncmp(one, other, SIZE_MAX);
}

char *strchr(const char *text, int character)
{
    return memchr(text, character, strlen(text) + 1);
}

char *strrchr(const char *text, int character)
{
    const char *last = NULL;
    do {
        if (*text == character) {
            last = text;
        }
    } while (*text++ != '\0');
    return (char *)last;
}

char *strstr(const char *text, const char *part)
{
    const size_t length = strlen(part);
    do {
        if (strncmp(text, part, length) == 0) {
            return (char *)text;
        }
    } while (*text++ != '\0');
    return NULL;
}

static size_t span(const char *text, const char *set, bool inside)
{
    const char *end = text;
    while (*end != '\0' && (strchr(set, *end) != NULL) == inside) {
        end++;
    }
    return (size_t)(end - text);
}

size_t strspn(const char *text, const char *set)
{
    return span(text, set, true);
}

size_t strcspn(const char *text, const char *set)
{
    return span(text, set, false);
}

char *strpbrk(const char *text, const char *set)
{
    text += strcspn(text, set);
    return *text != '\0' ? (char *)text : NULL;
}

char *strtok(char *text, const char *separators)
{
    static char *rest = "";
    char *token = text != NULL ? text : rest;
    token += strspn(token, separators);
    rest = token + strcspn(token, separators);
    if (*rest != '\0') {
        *rest++ = '\0';
    }
    return *token != '\0' ? token : NULL;
}
