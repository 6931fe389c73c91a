/* Formatted input, from a stream or a string. */
#include "digits.h"

#include <limits.h>
#include <stdbool.h>
#include <stdio.h>

struct source {
    FILE *stream; /* NULL for a string */
    const char *text;
    int width; /* what is left of the field's */
};

/* The next character, which stays to be taken. EOF at the end of the field too. */
static int peek(const struct source *source)
{
    if (source->width == 0) {
        return EOF;
    }
    if (source->stream != NULL) {
        return ungetc(fgetc(source->stream), source->stream);
    }
    return *source->text != '\0' ? *source->text : EOF;
}

static int take(struct source *source)
{
    source->width--;
    return source->stream != NULL ? fgetc(source->stream) : *source->text++;
}

static bool accept(struct source *source, int character)
{
    return peek(source) == character && take(source) == character;
}

static void pass_blanks(struct source *source)
{
    for (source->width = INT_MAX; isspace(peek(source)); source->width = INT_MAX) {
        take(source);
    }
}

/* A base of 0 is chosen by the number's own start, as in C. */
static bool read_number(struct source *source, int base, unsigned long *number)
{
    const bool negative = !accept(source, '+') && accept(source, '-');
    bool found = accept(source, '0');
    if (found && (base == 0 || base == 16) && (accept(source, 'x') || accept(source, 'X'))) {
        base = 16;
    } else if (base == 0) {
        base = found ? 8 : 10;
    }
    for (*number = 0; digit_value(peek(source)) < base; found = true) {
        *number = *number * (unsigned long)base + (unsigned long)digit_value(take(source));
    }
    if (negative) {
        *number = 0 - *number;
    }
    return found;
}

static bool scan_number(struct source *source, char letter, bool wide, void *target)
{
    int base = letter == 'i' ? 0 : 10;
    if (letter == 'o' || letter == 'x' || letter == 'X') {
        base = letter == 'o' ? 8 : 16;
    } else if (letter != 'd' && letter != 'i' && letter != 'u') {
        return false;
    }
    unsigned long number = 0;
    if (!read_number(source, base, &number)) {
        return false;
    }
    if (target == NULL) {
        return true;
    }
    if (wide) {
        *(unsigned long *)target = number;
    } else if (letter == 'd' || letter == 'i') {
        *(int *)target = (int)(long)number;
    } else {
        *(unsigned *)target = (unsigned)number;
    }
    return true;
}

/* From the [ of a set to its ], or to the format's last character if it has none. */
static const char *end_of_set(const char *format)
{
    const char *first = format + (format[1] == '^' ? 2 : 1);
    while (format[1] != '\0' && (*format != ']' || format <= first)) {
        format++;
    }
    return format;
}

static bool is_in_set(const char *set, int character)
{
    const char *end = end_of_set(set++);
    const bool excluding = *set == '^';
    for (set += excluding; set < end; set++) {
        const char lowest = *set;
        if (set[1] == '-' && set + 2 < end) {
            set += 2;
        }
        if (character >= lowest && character <= *set) {
            return !excluding;
        }
    }
    return excluding;
}

static bool belongs(const char *letter, int character)
{
    return character != EOF && (*letter == 'c' || (*letter == 's' ? !isspace(character)
                                                                  : is_in_set(letter, character)));
}

static bool scan_text(struct source *source, const char *letter, char *target)
{
    bool found = false;
    for (; belongs(letter, peek(source)); found = true) {
        const char character = (char)take(source);
        if (target != NULL) {
            *target++ = character;
        }
    }
    if (found && target != NULL && *letter != 'c') {
        *target = '\0';
    }
    return found;
}

/* Reads from after the % and its *, and returns the conversion's last character, or NULL. */
static const char *convert(struct source *source, const char *format, void *target)
{
    int width = 0;
    bool wide = false;
    for (; isdigit(*format); format++) {
        width = width * 10 + (*format - '0');
    }
    for (; *format == 'l' || *format == 'h' || *format == 'z'; format++) {
        wide = *format == 'l';
    }
    if (*format != 'c' && *format != '[') {
        pass_blanks(source);
    }
    if (width != 0 || *format == 'c') {
        source->width = width != 0 ? width : 1;
    }
    if (*format != 'c' && *format != 's' && *format != '[') {
        return scan_number(source, *format, wide, target) ? format : NULL;
    }
    if (!scan_text(source, format, target)) {
        return NULL;
    }
    return *format == '[' ? end_of_set(format) : format;
}

static int scan(struct source *source, const char *format, va_list arguments)
{
    int count = 0;
    for (; *format != '\0'; format++) {
        source->width = INT_MAX;
        if (isspace(*format)) {
            pass_blanks(source);
        } else if (*format != '%') {
            format = accept(source, *format) ? format : NULL;
        } else if (*++format == '%') {
            pass_blanks(source);
            format = accept(source, '%') ? format : NULL;
        } else if (*format == '*') {
            format = convert(source, format + 1, NULL);
        } else {
            format = convert(source, format, va_arg(arguments, void *));
            count += format != NULL;
        }
        if (format == NULL) {
            source->width = 1;
            return count == 0 && peek(source) == EOF ? EOF : count;
        }
    }
    return count;
}

int scanf(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int count = scan(&(struct source){.stream = stdin}, format, arguments);
    va_end(arguments);
    return count;
}

int fscanf(FILE *stream, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int count = scan(&(struct source){.stream = stream}, format, arguments);
    va_end(arguments);
    return count;
}

int sscanf(const char *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int count = scan(&(struct source){.text = text}, format, arguments);
    va_end(arguments);
    return count;
}
