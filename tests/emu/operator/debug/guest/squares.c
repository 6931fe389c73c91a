#include <stdint.h>

volatile int16_t squares[4];
volatile int16_t total;

__attribute__((noinline)) static int16_t square(int16_t number)
{
    return number * number;
}

__attribute__((noinline)) static void fill(void)
{
    for (int16_t number = 0; number < 4; number++) {
        squares[number] = square(number + 1);
        total += squares[number];
    }
}

int main(void)
{
    fill();
    return total == 30 ? 0 : 1;
}
