#include <msos.h>
#include <stdlib.h>

_Noreturn void exit(int status)
{
    exit_program(status != EXIT_SUCCESS);
}

int abs(int number)
{
    return number < 0 ? -number : number;
}

long labs(long number)
{
    return number < 0 ? -number : number;
}

long atol(const char *text)
{
    while (*text == ' ' || (*text >= '\t' && *text <= '\r')) {
        text++;
    }
    const bool negative = *text == '-';
    if (negative || *text == '+') {
        text++;
    }
    /* Gathered below zero, where there is room for one number more. */
    long number = 0;
    for (; *text >= '0' && *text <= '9'; text++) {
        number = number * 10 - (*text - '0');
    }
    return negative ? number : -number;
}

int atoi(const char *text)
{
    return (int)atol(text);
}
