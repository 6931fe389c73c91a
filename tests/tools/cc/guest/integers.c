#include "check.h"

static void no_int_is_minus_zero(void)
{
    CHECK(AS_WORD(-S(0)) == 0);
    CHECK(AS_WORD(S(-5) * S(0)) == 0);
    CHECK(AS_WORD(S(-1) / S(2)) == 0);
    CHECK(AS_WORD(S(-6) % S(3)) == 0);
    CHECK(AS_WORD(S(-1) >> 1) == 0);
    CHECK(AS_WORD(S(5) + S(-5)) == 0);
    CHECK(~S(0) == 0 && !(~S(0) < 0));
    CHECK((S(5) ^ S(-5)) == 0);
    CHECK(AS_SIGNED(U(0xFFFF)) == 0 && AS_SIGNED(U(0xFFFE)) == -1);
    CHECK(AS_WORD(S(-1)) == 0xFFFE);
}

static void signed_arithmetic(void)
{
    CHECK(S(-7) / S(2) == -3 && S(-7) % S(2) == -1);
    CHECK(S(7) / S(-2) == -3 && S(7) % S(-2) == 1);
    CHECK(S(-7) / 4 == -1 && S(-7) * 4 == -28);
    CHECK(S(-181) * S(181) == -32761);
    CHECK(S(3) << S(4) == 48 && S(-48) >> S(4) == -3);
}

static void unsigned_arithmetic_is_modulo_65536(void)
{
    CHECK((uint16_t)(U(0xFFFE) + 1) == 0xFFFF);
    CHECK((uint16_t)(U(0xFFFF) + U(1)) == 0);
    CHECK((uint16_t)(U(0xFFFF) + U(0xFFFF)) == 0xFFFE);
    CHECK((uint16_t)(U(0) - U(1)) == 0xFFFF);
    CHECK((uint16_t)(U(0) - U(0xFFFF)) == 1);
    CHECK((uint16_t)-U(0x8000) == 0x8000);
    CHECK((uint16_t)(U(0x8001) * U(0x7003)) == 0xF003);
    CHECK(U(0xFFFF) / U(1) == 0xFFFF && U(0xFFFF) % U(10) == 5);
    CHECK(U(0xFFFF) / U(0x8000) == 1 && U(0xFFFF) % U(0x8000) == 0x7FFF);
    CHECK(U(0x8001) >> U(15) == 1 && (uint16_t)(U(0x8001) << U(1)) == 2);
    CHECK(U(0xFFFF) != U(0) && U(0) != U(0xFFFF) && U(0xFFFF));
}

static void comparisons_survive_overflow(void)
{
    CHECK(S(-32767) < S(32767) && S(32767) > S(-1));
    CHECK(S(-32767) < 5 && S(32767) > -5);
    CHECK(!(S(20000) <= S(-20000)));
    CHECK(U(1) < U(0x8001) && U(0x7FFF) < U(0x8000) && U(0xFFFE) < U(0xFFFF));
    CHECK(!(U(0xFFFF) < U(0)) && U(0xFFFF) > 5 && U(3) < 0xFFF0);
    CHECK(L(-1) < L(0) && L(70000) > L(69999) && UL(0x80000000) > UL(0x7FFFFFFF));
    CHECK(L(-70000) < U(5) && U(65535) < L(65536));
}

static void conversions(void)
{
    enum {
        FLAG = 4
    };
    CHECK((uint16_t)S(-1) == 0xFFFF && (uint16_t)S(-32767) == 0x8001);
    CHECK((int16_t)U(0xFFFF) == -1 && (int16_t)U(0x8001) == -32767);
    CHECK((int32_t)S(-1) == -1 && (uint32_t)S(-1) == 0xFFFFFFFF);
    CHECK((int16_t)L(-300) == -300 && (uint16_t)UL(0x12345678) == 0x5678);
    CHECK((bool)UL(0x10000) == 1 && (bool)U(0xFFFF) == 1);
    CHECK((U(0xFFFF) & ~FLAG) == 0xFFFB && (UL(0xFFFFFFFF) & ~FLAG) == 0xFFFFFFFB);
    CHECK((uint16_t)~S(0) == 0xFFFF && (uint16_t)(S(1) << 15) == 0x8000);
    CHECK((uint16_t)(S(0xFF) << 8 | S(0xFF)) == 0xFFFF);
    CHECK((uint16_t)(S(1) ? ~FLAG : -2) == 0xFFFB && (uint16_t)(S(0) ? ~FLAG : -2) == 0xFFFE);
}

static void longs(void)
{
    int32_t count = L(65535);
    CHECK(++count == 65536);
    CHECK(--count == 65535);
    CHECK(UL(0xFFFFFFFF) + 1 == 0 && UL(0) - 1 == 0xFFFFFFFF && UL(0xFFFEFFFF) + 1 == 0xFFFF0000);
    CHECK(L(99999999) / L(10) == 9999999 && L(99999999) % L(10000) == 9999);
    CHECK(L(-99999999) / L(70000) == -1428 && L(-99999999) % L(70000) == -39999);
    CHECK(UL(0xFFFFFFFF) / UL(0x80000001) == 1 && UL(0xFFFFFFFF) % UL(0x80000001) == 0x7FFFFFFE);
    CHECK(L(-30000) * L(70000) == -2100000000);
    CHECK((int32_t)S(-32767) * S(32767) == -1073676289 && (int32_t)S(-3) * S(0) == 0);
    CHECK(UL(0x12345678) << 4 == 0x23456780 && UL(0x12345678) >> S(20) == 0x123);
    CHECK(L(-256) >> 4 == -16 && L(-256) >> S(20) == -1);
}

static uint16_t product(uint16_t left, uint16_t right)
{
    return (uint16_t)((left & 0x7FFFU) * (right & 0xFFU));
}

__attribute__((noinline)) static uint16_t half_times(uint16_t left, uint16_t right)
{
    return (uint16_t)((left >> 1) * right);
}

__attribute__((noinline)) static uint16_t ones_less_high_byte(int16_t number)
{
    return number < -100 ? 0 : (uint16_t)(0xFFFFU - (uint16_t)(number / 256));
}

static void folding_keeps_the_meaning(void)
{
    enum colour {
        RED,
        GREEN
    } none = (enum colour)S(-1);
    CHECK(S(-20000) + 20000 + 20000 > 10000 && S(20000) - 20000 - 20000 < -10000);
    CHECK(product(U(30000), 8) == 43392 && half_times(U(60000), 16) == 21248);
    CHECK(ones_less_high_byte(S(-3)) == 0xFFFF && ones_less_high_byte(S(300)) == 0xFFFE);
    CHECK((uint16_t)none == 0xFFFF);
    CHECK((sizeof(int16_t) == 4 ? S(1) >> 16 : 7) == 7);
    CHECK(_Generic(1, char : 1, int : 2) == 2 && _Generic((char)1, int : 1, char : 2) == 2);
    CHECK(_Generic("text", const char * : 1, char * : 2) == 2);
}

int main(void)
{
    folding_keeps_the_meaning();
    no_int_is_minus_zero();
    signed_arithmetic();
    unsigned_arithmetic_is_modulo_65536();
    comparisons_survive_overflow();
    conversions();
    longs();
    return failed_line;
}
