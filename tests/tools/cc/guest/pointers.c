#include "check.h"

struct link {
    struct link *next;
    int16_t value;
};

struct triple {
    int16_t words[3];
};

static int16_t grid[3][4] = {{1, 2, 3, 4}, {5, 6, 7, 8}, {9, 10, 11, 12}};
static uint16_t source[150];
static uint16_t target[152];

static uint16_t *at(uint16_t address)
{
    return (uint16_t *)(uintptr_t)address;
}

static void addresses_cover_all_of_core(void)
{
    CHECK(at(U(0x7FFF)) < at(U(0x8000)) && at(U(0x0100)) < at(U(0xFF00)));
    CHECK(at(U(0x1000)) + U(0xE000) == at(0xF000) && at(U(0xF000)) - U(0xE000) == at(0x1000));
    CHECK(at(U(0x1000)) + L(50000) == at(0xD350) && at(U(0xD350)) + L(-50000) == at(0x1000));
    CHECK(at(U(0x1000)) + (int32_t)S(1000) * S(50) == at(0xD350));
    CHECK((uint16_t)(at(U(0xFFFE)) - at(U(0))) == 0xFFFE);
    CHECK((int32_t)(at(U(0x100)) - at(U(0xF100))) == -0xF000L);
    CHECK(at(U(0x7FFE)) - at(U(0x8001)) == -3);
    const struct triple *low = (struct triple *)at(U(0x100));
    CHECK((uint16_t)(low + U(20000) - low) == 20000 && low - (low + S(7)) == -7);
}

static void indexing(void)
{
    int16_t *middle = &grid[S(1)][S(2)];
    CHECK(*middle == 7 && middle[-3] == 4 && middle[S(-6)] == 1 && *(middle - S(1)) == 6);
    CHECK(middle[S(1) + 2] == 10 && middle[S(-1) + -2] == 4);
    CHECK(grid[S(2)][3] == 12 && (*(grid + 1))[S(0)] == 5);
    CHECK(sizeof grid == 12 && sizeof grid[0] == 4 && WORDS_OF(int32_t) == 2);
    int16_t *cursor = middle;
    CHECK(*cursor++ == 7);
    CHECK(*++cursor == 9);
    CHECK(*cursor-- == 9);
    CHECK(cursor - middle == 1);
    (*cursor)++;
    cursor[1] += 5;
    CHECK(grid[1][3] == 9 && grid[2][0] == 14);
}

static __attribute__((noinline)) int16_t store_twice(int16_t *first, int16_t *second)
{
    *first = 1;
    *second = 2;
    return *first;
}

static void aliases(void)
{
    int16_t local = 0;
    CHECK(store_twice(&local, &local) == 2 && local == 2);
    CHECK(store_twice(&grid[0][0], &grid[0][S(1)]) == 1);
    int16_t *pointer = S(1) ? &local : &grid[0][0];
    int16_t **twice = &pointer;
    local = 5;
    **twice += 1;
    CHECK(local == 6);
}

static void lists(void)
{
    static struct link third = {NULL, 100};
    struct link second = {&third, 20};
    struct link first = {&second, 3};
    int16_t sum = 0;
    for (const struct link *link = &first; link; link = link->next) {
        sum += link->value;
    }
    CHECK(sum == 123 && first.next->next->value == 100);
}

static void copies_and_fills(void)
{
    for (uint16_t i = 0; i < WORDS_OF(source); i++) {
        source[i] = (uint16_t)~i;
    }
    for (uint16_t count = 0; count <= WORDS_OF(source); count++) {
        fill_words(target, 0xFFFF, WORDS_OF(target));
        fill_words(target + 1, 7, count);
        CHECK(target[0] == 0xFFFF && target[count] == (count ? 7 : 0xFFFF) &&
              target[count + 1] == 0xFFFF);
        target[0] = target[count + 1] = 9;
        copy_words(target + 1, source, count);
        for (uint16_t i = 0; i < count; i++) {
            CHECK(target[i + 1] == source[i]);
        }
        CHECK(target[0] == 9 && target[count + 1] == 9);
    }
    copy_words(source, source + 1, 149);
    CHECK(source[0] == 0xFFFE && source[148] == source[149]);
    copy_words(source + 1, source, 149);
    CHECK(source[149] == 0xFFFE);
}

static void texts(void)
{
    static const uint16_t odd[] = PACKED("ABC");
    const uint16_t *even = PACKED("AB"
                                  "\377D");
    char local[6] = "a\n\x41\101";
    CHECK(WORDS_OF(odd) == 2 && odd[S(0)] == 0x4142 && odd[S(1)] == 0x4300);
    CHECK(even[S(1)] == 0xFF44 && even[S(2)] == 0);
    CHECK(local[S(1)] == 10 && local[2] == 'A' && local[3] == 'A' && local[S(5)] == 0);
    CHECK(sizeof "abc" == 4 && "abc"[S(2)] == 'c' && __func__[S(0)] == 't');
}

#define DISTANCES_HOLD(size, count)                                                                \
    do {                                                                                           \
        uint16_t(*low)[size] = (void *)U(0x1000);                                                  \
        uint16_t(*high)[size] = low + S(count);                                                    \
        CHECK(high - low == (count) && low - high == -(count) && low - (high - S(count)) == 0);    \
        CHECK((uint16_t)(high - low) == (count) &&                                                 \
              (uint16_t)(low - high) == (uint16_t) - (count));                                     \
    } while (0)

static void distances(void)
{
    DISTANCES_HOLD(1, 30000);
    DISTANCES_HOLD(2, 25000);
    DISTANCES_HOLD(3, 15000);
    DISTANCES_HOLD(3, 2);
    DISTANCES_HOLD(12, 4000);
    DISTANCES_HOLD(255, 200);
}

struct page {
    int16_t key;
    int16_t rest[299];
};

static struct page pages[4];

/* In 32K mode no partial sum may leave core, where its sign bit would make it indirect. */
static void partial_sums_stay_in_core(void)
{
    struct page *first = VALUE(struct page *, pages);
    pages[1].key = 7;
    pages[1].rest[S(0)] = 8;
    CHECK(pages[S(-99) + 100].key == 7 && pages[S(101) + -100].key == 7);
    CHECK(first[S(-99) + 100].key == 7 && first[S(101) + -100].key == 7);
    CHECK((first + 2 - (S(101) + -100))->key == 7 && first[S(-99) + 100].rest[S(0)] == 8);

    uint16_t *low = VALUE(uint16_t *, (uint16_t *)0x0F00);
    uint16_t *high = VALUE(uint16_t *, (uint16_t *)0x7E00);
    CHECK(&(low + 20000)[S(-20000)] == low && (low + 20000)[S(-20000)] == *low);
    CHECK((high - 20000)[S(20000)] == *high);
}

int main(void)
{
    partial_sums_stay_in_core();
    distances();
    addresses_cover_all_of_core();
    indexing();
    aliases();
    lists();
    copies_and_fills();
    texts();
    return failed_line;
}
