#include "check.h"

#include <stdarg.h>

#define APART static __attribute__((noinline))

struct wide {
    int16_t words[5];
};

APART int32_t weigh(int16_t first, int32_t second, int16_t third, uint16_t fourth, int32_t fifth)
{
    return first + 10 * second + 100 * third + 1000 * fourth + fifth;
}

APART int32_t rotate(int16_t first, int32_t second, int16_t third, uint16_t fourth, int32_t fifth)
{
    return weigh(third, fifth, first, fourth, second) + first;
}

APART int16_t twice(int16_t value)
{
    return 2 * value;
}

APART int16_t negated(int16_t value)
{
    return -value;
}

APART int16_t apply(int16_t (*function)(int16_t), int16_t value, int16_t offset)
{
    const int16_t kept[3] = {value, offset, 0};
    return function(value) + offset + kept[S(1)];
}

APART int32_t sum_of(const char *kinds, ...)
{
    va_list list;
    va_start(list, kinds);
    int32_t sum = 0;
    for (; *kinds != '\0'; kinds++) {
        if (*kinds == 'w') {
            sum += va_arg(list, struct wide).words[4];
        } else if (*kinds == 'l') {
            const int32_t number = va_arg(list, int32_t);
            sum += number;
        } else {
            sum += va_arg(list, int);
        }
    }
    va_end(list);
    return sum;
}

APART int16_t inner_frame(int16_t value)
{
    int16_t words[8];
    fill_words(words, (uint16_t)value, 8);
    return words[S(7)];
}

APART int16_t outer_frame(int16_t value)
{
    int16_t words[8];
    fill_words(words, (uint16_t)value, 8);
    const int16_t inner = inner_frame(value + 1);
    return words[S(0)] + words[S(7)] + inner;
}

APART int16_t skips_some(int16_t unused, int16_t first, int16_t constant, int16_t second,
                         int16_t third)
{
    (void)unused;
    return first - second * third + constant;
}

static int16_t (*const table[])(int16_t) = {twice, &negated};
static int32_t (*volatile by_pointer)(int16_t, int32_t, int16_t, uint16_t, int32_t) = rotate;

__attribute__((noinline)) static int16_t ignores_second(int16_t first, int16_t second)
{
    (void)second;
    return first;
}

/* Its two tests die late, with the arguments that they choose. */
__attribute__((noinline)) static int16_t keeps_fourth(int16_t first, int16_t second, int16_t tested,
                                                      int16_t kept, int16_t also_tested)
{
    const int16_t sum = ignores_second(first, tested == 3 ? 1 : 2);
    return (int16_t)(sum + ignores_second(second, also_tested == 3 ? 1 : 2) + kept);
}

int main(void)
{
    CHECK(keeps_fourth(S(1), S(2), S(3), S(40), S(5)) == 43);
    CHECK(keeps_fourth(S(2), S(1), S(2), S(50), S(1)) == 53);
    CHECK(weigh(S(1), L(2), S(3), U(4), L(70000)) == 74321);
    CHECK(by_pointer(S(1), L(70000), S(3), U(4), L(2)) == 74124);
    CHECK(weigh(twice(1), weigh(1, 0, 0, 0, 0), twice(2), 0, weigh(0, 0, 1, 0, 5)) == 517);
    CHECK(table[S(0)](4) == 8 && (*table[S(1)])(4) == -4);
    CHECK(apply(twice, S(5), S(1)) == 12 && apply(table[1], S(5), S(1)) == -3);
    CHECK(((int16_t(*)(int16_t))(uintptr_t)twice)(S(3)) == 6);
    CHECK(sum_of("") == 0 && sum_of("ili", S(-1), L(100000), twice(2)) == 100003);
    CHECK(sum_of("wl", (struct wide){{0, 0, 0, 0, 7}}, sum_of("i", 2)) == 9);
    CHECK(outer_frame(S(10)) == 31);
    CHECK(skips_some(S(9), S(20), 1, S(2), S(3)) == 15 && skips_some(0, S(1), 1, S(1), S(1)) == 1);
    return failed_line;
}
