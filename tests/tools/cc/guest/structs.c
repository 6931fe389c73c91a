#include "check.h"

struct pair {
    int16_t first, second;
};

typedef struct {
    int16_t tag;
    struct pair corners[2];
    union {
        uint32_t whole;
        struct {
            uint16_t high, low;
        };
    };
} shape;

struct packet {
    int16_t length;
    uint16_t words[];
};

enum colour {
    RED,
    GREEN = 5,
    BLUE,
    DARK = -2
};
enum {
    TOP_BIT = 0x8000,
    LARGE = 100000
};

_Static_assert(BLUE == 6 && DARK + 1 == -1 && TOP_BIT > 0 && LARGE / 10 == 10000, "enumerators");

static const shape shapes[] = {
    {1, {{2, 3}, {4, 5}}, {0x60007}},
    [2] = {.corners[1].second = 9, .low = 8},
    {3, 1, 2, 3},
};
static const int16_t *const pointers[] = {&shapes[2].corners[1].second, &shapes->tag + 1};
static const struct pair *const literal = &(struct pair){.second = -4};

static __attribute__((noinline)) struct pair swapped(struct pair pair)
{
    return (struct pair){pair.second, pair.first};
}

static __attribute__((noinline)) shape retagged(shape original, int16_t tag)
{
    original.tag = tag;
    return original;
}

static void layout(void)
{
    CHECK(sizeof(shape) == 7 && offsetof(shape, corners[1].second) == 4 &&
          offsetof(shape, low) == 6);
    CHECK(sizeof(struct packet) == 1 && _Alignof(shape) == 1);
    CHECK(shapes[S(0)].high == 6 && shapes[S(0)].low == 7);
    uint16_t words[] = {2, 10, 20};
    CHECK(((struct packet *)words)->words[S(1)] == 20);
    CHECK(_Generic(shapes[0].whole, uint32_t : 1, default : 2) == 1);
}

static void static_initialisers(void)
{
    CHECK(sizeof shapes == 28 && shapes[S(1)].tag == 0 && shapes[S(2)].whole == 8);
    CHECK(shapes[S(3)].corners[1].first == 3 && shapes[S(3)].corners[1].second == 0);
    CHECK(*pointers[S(0)] == 9 && *pointers[S(1)] == 2);
    CHECK(literal->first == 0 && literal->second == -4);
}

static void local_initialisers_run_each_time(void)
{
    for (int16_t turn = 0; turn < 2; turn++) {
        int16_t many[30] = {[3] = S(4), 5};
        shape some = {.corners = {shapes[0].corners[1]}, .tag = turn};
        static int16_t calls = 10;
        CHECK(many[S(4)] == 5 && many[S(29)] == 0 && some.corners[0].second == 5 &&
              some.whole == 0);
        CHECK(some.tag == turn && calls++ == 10 + turn);
        many[S(29)] = 1;
        some.whole = 1;
    }
}

static void assignment(void)
{
    struct pair pair = {S(1), S(2)};
    pair = swapped(pair);
    CHECK(pair.first == 2 && pair.second == 1 && swapped(pair).first == 1);
    pair = (struct pair){pair.second, pair.first};
    CHECK(pair.first == 1 && pair.second == 2);

    shape one = shapes[S(0)];
    shape other;
    shape third;
    third = other = retagged(retagged(one, 8), 9);
    CHECK(one.tag == 1 && other.tag == 9 && third.whole == 0x60007);
    CHECK((S(0) ? one : other).tag == 9 && retagged(one, 4).corners[S(1)].first == 4);
    one = (shape){.tag = one.corners[0].first, .corners[0].first = one.tag};
    CHECK(one.tag == 2 && one.corners[0].first == 1 && one.low == 0);
}

int main(void)
{
    layout();
    static_initialisers();
    local_initialisers_run_each_time();
    assignment();
    return failed_line;
}
