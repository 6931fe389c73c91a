/* Formatted output, to a stream or into a string. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum {
    NO_PRECISION = -1,
    MOST_DIGITS = 11, /* of 32 bits in octal */
};

struct sink {
    FILE *stream; /* NULL for a string */
    char *text;
    size_t room; /* with the final NUL */
    int count;
    bool failed;
};

struct conversion {
    bool left;
    bool zeros;
    bool wide;
    bool shows_base;
    const char *prefix; /* a sign, 0x or nothing */
    int width;
    int precision;
};

static void emit(struct sink *sink, char character)
{
    sink->count++;
    if (sink->stream != NULL) {
        sink->failed = fputc(character, sink->stream) == EOF;
    } else if (sink->room > 1) {
        sink->room--;
        *sink->text++ = character;
    }
}

static void emit_copies(struct sink *sink, char character, int count)
{
    for (; count > 0; count--) {
        emit(sink, character);
    }
}

static int prefix_length(const struct conversion *conversion)
{
    const char *prefix = conversion->prefix;
    return prefix[0] == '\0' ? 0 : 1 + (prefix[1] != '\0');
}

/* A field is blanks, a prefix, zeros and the text, in the width that was asked for. */
static void emit_field(struct sink *sink, const struct conversion *conversion, int zeros,
                       const char *text, int length)
{
    const int blanks = conversion->width - zeros - length - prefix_length(conversion);
    if (!conversion->left) {
        emit_copies(sink, ' ', blanks);
    }
    for (const char *prefix = conversion->prefix; *prefix != '\0'; prefix++) {
        emit(sink, *prefix);
    }
    emit_copies(sink, '0', zeros);
    for (; length > 0; length--) {
        emit(sink, *text++);
    }
    if (conversion->left) {
        emit_copies(sink, ' ', blanks);
    }
}

static void emit_number(struct sink *sink, const struct conversion *conversion,
                        unsigned long number, char letter)
{
    char digits[MOST_DIGITS];
    int length = 0;
    unsigned base = letter == 'o' ? 8 : 10;
    if (letter == 'x' || letter == 'X' || letter == 'p') {
        base = 16;
    }
    for (; number != 0; number /= base) {
        const int digit = (int)(number % base);
        const int ten = letter == 'x' ? 'a' : 'A';
        digits[MOST_DIGITS - ++length] = (char)(digit < 10 ? '0' + digit : ten + digit - 10);
    }
    int least = conversion->precision;
    if (least == NO_PRECISION) {
        const int filled = conversion->width - prefix_length(conversion);
        least = conversion->zeros && !conversion->left && filled > 1 ? filled : 1;
    }
    emit_field(sink, conversion, least > length ? least - length : 0, digits + MOST_DIGITS - length,
               length);
}

static void emit_signed(struct sink *sink, struct conversion *conversion, long number)
{
    if (number < 0) {
        conversion->prefix = "-";
    }
    emit_number(sink, conversion, number < 0 ? 0 - (unsigned long)number : (unsigned long)number,
                'd');
}

static void emit_unsigned(struct sink *sink, struct conversion *conversion, unsigned long number,
                          char letter)
{
    if (conversion->shows_base && number != 0 && letter != 'u') {
        const char *hexadecimal = letter == 'x' ? "0x" : "0X";
        conversion->prefix = letter == 'o' ? "0" : hexadecimal;
    }
    emit_number(sink, conversion, number, letter);
}

static void emit_string(struct sink *sink, const struct conversion *conversion, const char *text)
{
    int length = 0;
    while (length != conversion->precision && text[length] != '\0') {
        length++;
    }
    emit_field(sink, conversion, 0, text, length);
}

static const char *read_flags(const char *format, struct conversion *conversion)
{
    for (;; format++) {
        if (*format == '-') {
            conversion->left = true;
        } else if (*format == '0') {
            conversion->zeros = true;
        } else if (*format == '+' || *format == ' ') {
            conversion->prefix = *format == '+' || *conversion->prefix == '+' ? "+" : " ";
        } else if (*format == '#') {
            conversion->shows_base = true;
        } else {
            return format;
        }
    }
}

static const char *read_count(const char *format, int *count, va_list *arguments)
{
    if (*format == '*') {
        *count = va_arg(*arguments, int);
        return format + 1;
    }
    for (*count = 0; *format >= '0' && *format <= '9'; format++) {
        *count = *count * 10 + (*format - '0');
    }
    return format;
}

/* Reads from after the % up to the letter. */
static const char *read_conversion(const char *format, struct conversion *conversion,
                                   va_list *arguments)
{
    format = read_count(read_flags(format, conversion), &conversion->width, arguments);
    if (conversion->width < 0) {
        conversion->left = true;
        conversion->width = -conversion->width;
    }
    if (*format == '.') {
        format = read_count(format + 1, &conversion->precision, arguments);
        if (conversion->precision < 0) {
            conversion->precision = NO_PRECISION;
        }
    }
    for (; *format == 'l' || *format == 'h' || *format == 'z'; format++) {
        conversion->wide = *format == 'l';
    }
    return format;
}

static void convert(struct sink *sink, struct conversion *conversion, char letter,
                    va_list *arguments)
{
    if (letter == 'd' || letter == 'i') {
        emit_signed(sink, conversion,
                    conversion->wide ? va_arg(*arguments, long) : va_arg(*arguments, int));
        return;
    }
    conversion->prefix = "";
    if (letter == 'u' || letter == 'o' || letter == 'x' || letter == 'X') {
        emit_unsigned(sink, conversion,
                      conversion->wide ? va_arg(*arguments, unsigned long)
                                       : va_arg(*arguments, unsigned),
                      letter);
    } else if (letter == 'p') {
        conversion->precision = 4;
        emit_number(sink, conversion, (uintptr_t)va_arg(*arguments, void *), letter);
    } else if (letter == 's') {
        emit_string(sink, conversion, va_arg(*arguments, const char *));
    } else if (letter == 'c') {
        const char character = (char)va_arg(*arguments, int);
        emit_field(sink, conversion, 0, &character, 1);
    } else {
        /* %% is one sign. A conversion that is not known shows as it was written. */
        emit_copies(sink, '%', letter != '%');
        emit(sink, letter);
    }
}

static int format_into(struct sink *sink, const char *format, va_list list)
{
    va_list arguments;
    va_copy(arguments, list);
    for (; *format != '\0'; format++) {
        if (*format != '%') {
            emit(sink, *format);
            continue;
        }
        struct conversion conversion = {.prefix = "", .precision = NO_PRECISION};
        format = read_conversion(format + 1, &conversion, &arguments);
        if (*format == '\0') {
            break;
        }
        convert(sink, &conversion, *format, &arguments);
    }
    va_end(arguments);
    return sink->failed ? EOF : sink->count;
}

int vfprintf(FILE *stream, const char *format, va_list arguments)
{
    struct sink sink = {.stream = stream};
    return format_into(&sink, format, arguments);
}

int vprintf(const char *format, va_list arguments)
{
    return vfprintf(stdout, format, arguments);
}

int vsnprintf(char *text, size_t size, const char *format, va_list arguments)
{
    struct sink sink = {.room = size};
    sink.text = text;
    const int count = format_into(&sink, format, arguments);
    if (size != 0) {
        *sink.text = '\0';
    }
    return count;
}

int printf(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int count = vprintf(format, arguments);
    va_end(arguments);
    return count;
}

int fprintf(FILE *stream, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int count = vfprintf(stream, format, arguments);
    va_end(arguments);
    return count;
}

int sprintf(char *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int count = vsnprintf(text, SIZE_MAX, format, arguments);
    va_end(arguments);
    return count;
}

int snprintf(char *text, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int count = vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return count;
}
