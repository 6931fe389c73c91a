/* Lists what the library's functions make of some edge cases. */
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void formats(void)
{
    char text[8];
    printf("[%d] [%d] [%5d] [%-5d] [%05d] [%+d] [% d] [%.3d] [%.0d]\n", 0, -INT_MAX, 42, 42, -42, 7,
           7, 5, 0);
    printf("[%u] [%x] [%04X] [%o] [%ld] [%lu] [%lx]\n", UINT_MAX, 0xBEEFU, 0x1FU, 8U,
           -2147483647L - 1, 4294967295UL, 0x10000UL);
    printf("[%c] [%3c] [%s] [%-4s] [%.2s] [%*d] [%%]\n", 'a', 'b', "text", "ab", "abc", -3, 1);
    const int count = snprintf(text, sizeof text, "%s-%d", "long", 12345);
    printf("%d %s\n", count, text);
}

static void strings(void)
{
    char text[12];
    memset(text, 'x', sizeof text);
    strncpy(text, "abc", 5);
    printf("%s %d %c\n", text, text[4], text[5]);
    strncat(text, "defgh", 3);
    memmove(text + 1, text, strlen(text) + 1);
    memmove(text + 3, text + 4, 4);
    printf("%s %u %s %s %s\n", text, (unsigned)strlen(text), strchr(text, 'a'), strrchr(text, 'a'),
           strstr(text, "de"));
    printf("%d %d %d %d %d\n", strcmp("a", "b"), strcmp("ab", "a"), strncmp("abc", "abd", 2),
           memcmp("ab", "ab", 3), memchr(text, 'q', 6) == NULL && strstr(text, "fg") == NULL);
    printf("%d %ld %d\n", atoi(" -12x"), atol("+100000"), abs(-3));
}

int main(void)
{
    formats();
    strings();
    puts("");
    printf("no newline");
    return 0;
}
