#include "check.h"

static int16_t steps;

static int16_t step(int16_t value)
{
    steps++;
    return value;
}

static int16_t dense(uint16_t selector)
{
    int16_t sum = 0;
    switch (selector) {
    case 1:
        sum += 1; /* falls through */
    case 2:
        sum += 2;
        break;
    default:
        sum = -1;
        break;
    case 3:
    case 5:
        return 35;
    case 6:
    case 7:
        sum = 67;
    }
    return sum;
}

static int16_t sparse(int32_t selector)
{
    switch (selector) {
    case -70000:
        return 1;
    case 0:
        return 2;
    case 65536:
        return 3;
    default:
        return 0;
    }
}

static void switches(void)
{
    CHECK(dense(U(1)) == 3 && dense(U(2)) == 2 && dense(U(5)) == 35 && dense(U(7)) == 67);
    CHECK(dense(U(0)) == -1 && dense(U(4)) == -1 && dense(U(8)) == -1 && dense(U(0xFFFF)) == -1);
    CHECK(sparse(L(-70000)) == 1 && sparse(L(0)) == 2 && sparse(L(65536)) == 3 &&
          sparse(L(1)) == 0);
}

static void loops(void)
{
    int16_t sum = 0;
    for (int16_t i = 0; i < S(10); i++) {
        if (i == 7) {
            break;
        }
        if (i % 2 == 0) {
            continue;
        }
        sum += i;
    }
    CHECK(sum == 9);
    int16_t left = S(3);
    while (left--) {
        sum++;
    }
    CHECK(sum == 12 && left == -1);
    do {
        sum += 10;
    } while (S(0));
    CHECK(sum == 22);
    uint16_t turns = 0;
    for (uint16_t word = U(0xFFFD); word != 2; word++) {
        turns++;
    }
    CHECK(turns == 5);
}

static void counters_that_may_pass_their_limit(void)
{
    const uint16_t limit = U(5);
    int16_t turns = 0;
    for (uint16_t i = 0; i < limit; i++) {
        turns++;
    }
    CHECK(turns == 5);
    for (uint16_t i = 0; i < limit; i++) {
        if (++turns % 2 == 0) {
            i++;
        }
    }
    CHECK(turns == 8);
    for (uint16_t i = 0, shrinking = limit; i < shrinking; i++) {
        shrinking--;
        turns++;
    }
    CHECK(turns == 11);
    for (uint16_t i = 0; i < limit;) {
        do {
            i++;
        } while (++turns % 2 == 0);
    }
    CHECK(turns == 17);
    for (uint16_t i = U(9); i < limit; i++) {
        turns++;
    }
    CHECK(turns == 17);
}

static void earlier_values_outlive_their_source(void)
{
    int16_t older = 0;
    int16_t newer = 1;
    for (int16_t i = 0; i < S(10); i++) {
        const int16_t kept = newer;
        newer += older;
        older = kept;
    }
    CHECK(older == 55 && newer == 89);
}

static int16_t jump_into_loop(int16_t start)
{
    int16_t sum = 0;
    int16_t value = start * 3;
    if (start > 1) {
        goto inside;
    }
    value = start * 5;
    while (sum < 40) {
        sum += start * 5;
    inside:
        sum += value;
    }
    return sum;
}

static void order_of_evaluation(void)
{
    steps = 0;
    CHECK((step(0) && step(1)) == 0 && steps == 1);
    CHECK((step(2) || step(1)) == 1 && steps == 2);
    CHECK((step(0) ? step(5) : step(6)) == 6 && steps == 4);
    CHECK((step(1), step(7)) == 7 && steps == 6);
    int16_t words[3] = {0};
    words[step(1)] += 4;
    CHECK(words[1] == 4 && steps == 7);
    steps += step(10);
    CHECK(steps == 18);
}

static int16_t ticket;

__attribute__((noinline)) static int16_t next_ticket(void)
{
    return ++ticket;
}

/* The first copy is of a member that has no value yet, and is not used. */
static void a_copy_outlasts_an_inner_loop(void)
{
    struct {
        int16_t value;
    } current, previous;
    int16_t sum = 0;
    for (int16_t round = 0; round < S(3); round++) {
        previous = current;
        for (int16_t i = 0; i < S(2); i++) {
            if (round > 0) {
                sum += previous.value;
            }
            current.value = next_ticket();
        }
    }
    CHECK(sum == 12);
}

int main(void)
{
    a_copy_outlasts_an_inner_loop();
    switches();
    loops();
    counters_that_may_pass_their_limit();
    earlier_values_outlive_their_source();
    CHECK(jump_into_loop(S(1)) == 40 && jump_into_loop(S(2)) == 54);
    order_of_evaluation();
    return failed_line;
}
