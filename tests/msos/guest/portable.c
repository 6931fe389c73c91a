/* Ordinary C, whose output the C standard fixes. */
#include <assert.h>
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    NUMBERS = 300,
};

static void classes(void)
{
    int counts[7] = {0};
    for (int character = EOF; character < 256; character++) {
        counts[0] += isalnum(character) != 0;
        counts[1] += isspace(character) != 0;
        counts[2] += ispunct(character) != 0;
        counts[3] += isxdigit(character) != 0;
        counts[4] += iscntrl(character) != 0;
        counts[5] += isprint(character) != 0;
        counts[6] += tolower(character) != toupper(character);
    }
    for (int index = 0; index < 7; index++) {
        printf("%d ", counts[index]);
    }
    fputc('\n', stdout);
}

static void numbers_from_text(void)
{
    char *end = NULL;
    printf("%ld ", strtol(" -0x1Fg", &end, 0));
    printf("%s %lu ", end, strtoul("4294967295", NULL, 10));
    printf("%ld ", strtol("- 1", &end, 10));
    printf("[%s] %ld %ld %#x %#o %#06X\n", end, strtol("017", NULL, 0), strtol("z", NULL, 36), 255U,
           8U, 10U);

    int first = 0;
    int second = 0;
    unsigned word = 0;
    char name[8] = "";
    char letter = 0;
    int count = sscanf("-12345 0xffff,ab-]c d", "%3d%i %x,%[]a-b-]%*c %c", &first, &second, &word,
                       name, &letter);
    printf("%d %d %d %u %s %c ", count, first, second, word, name, letter);
    count = sscanf("5% x", "%d%%%d", &first, &second);
    printf("%d %d\n", count, sscanf(" ", "%d", &first));
}

static void tokens(void)
{
    char text[20];
    sprintf(text, ",%s;;%d,", "one", 2);
    printf("%s", strpbrk(text, ";"));
    for (char *token = strtok(text, ",;"); token != NULL; token = strtok(NULL, ",;")) {
        printf(" [%s]", token);
    }
    puts("");
}

static int ascending(const void *one, const void *other)
{
    return (*(const long *)one > *(const long *)other) -
           (*(const long *)one < *(const long *)other);
}

static void heap_and_order(void)
{
    long *numbers = NULL;
    long sum = 0;
    for (size_t count = 0; count < NUMBERS; count++) {
        long *longer = realloc(numbers, (count + 1) * sizeof *numbers);
        assert(longer != NULL);
        numbers = longer;
        numbers[count] = rand() % 1000 - 500;
        sum += numbers[count];
    }
    qsort(numbers, NUMBERS, sizeof *numbers, ascending);
    for (size_t index = 0; index < NUMBERS; index++) {
        assert(index == 0 || numbers[index - 1] <= numbers[index]);
        assert(bsearch(numbers + index, numbers, NUMBERS, sizeof *numbers, ascending) != NULL);
        sum -= numbers[index];
    }
    assert(sum == 0 && numbers[0] < -400 && numbers[NUMBERS - 1] > 400);
    assert(bsearch(&(long){500}, numbers, NUMBERS, sizeof *numbers, ascending) == NULL);
    free(numbers);
    for (int round = 0; round < 9; round++) {
        char *most = calloc(50, 100);
        assert(most != NULL && most[0] == 0 && most[4999] == 0);
        most[0] = most[4999] = 1;
        free(most);
    }
}

static void input(void)
{
    long sum = 0;
    for (long number = 0; scanf("%ld", &number) == 1;) {
        sum += number;
    }
    fprintf(stdout, "%ld", sum);
    for (char part[5]; fgets(part, sizeof part, stdin) != NULL;) {
        printf("[%s]", part);
    }
    printf("%d %d\n", feof(stdin) != 0, getchar());
}

int main(void)
{
    classes();
    numbers_from_text();
    tokens();
    heap_and_order();
    input();
    return EXIT_SUCCESS;
}
