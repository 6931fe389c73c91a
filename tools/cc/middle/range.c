/* Arithmetic on ranges. Each half is in order both as unsigned and as ones' complement numbers. */
#include "tools/cc/middle/range.h"

enum {
    WORD_VALUES = 0x10000,
};

struct span {
    int64_t least;
    int64_t most;
};

static int64_t lesser(int64_t first, int64_t second)
{
    return first < second ? first : second;
}

static int64_t greater(int64_t first, int64_t second)
{
    return first > second ? first : second;
}

static bool is_empty(struct interval interval)
{
    return interval.most < interval.least;
}

/* The part of a span that lies in one half. */
static struct interval cut(int64_t least, int64_t most, size_t half)
{
    least = greater(least, half == 0 ? 0 : WORD_SIGN);
    most = lesser(most, half == 0 ? WORD_LARGEST : WORD_ONES);
    return least <= most ? (struct interval){(uint16_t)least, (uint16_t)most}
                         : (struct interval){1, 0};
}

static uint16_t smeared(unsigned word)
{
    for (unsigned shift = 1; shift < WORD_BITS; shift *= 2) {
        word |= word >> shift;
    }
    return (uint16_t)word;
}

/* Makes the intervals and the bits agree with each other and with `bits`. */
static struct range limited(struct range range, unsigned bits)
{
    bits &= range.bits;
    range.bits = 0;
    for (size_t half = 0; half < 2; half++) {
        struct interval *part = &range.half[half];
        *part = cut(part->least, lesser(part->most, half == 0 ? bits & WORD_LARGEST : bits), half);
        if (!is_empty(*part)) {
            range.bits |= (uint16_t)((part->most | smeared(part->least ^ part->most)) & bits);
        }
    }
    return range;
}

static struct range between(int64_t least, int64_t most)
{
    return limited((struct range){{cut(least, most, 0), cut(least, most, 1)}, WORD_ONES},
                   WORD_ONES);
}

struct range words_between(uint16_t least, uint16_t most)
{
    return between(least, most);
}

struct range no_words(void)
{
    return (struct range){{{1, 0}, {1, 0}}, 0};
}

struct range any_word(void)
{
    return (struct range){{{0, WORD_LARGEST}, {WORD_SIGN, WORD_ONES}}, WORD_ONES};
}

struct range range_join(struct range first, struct range second)
{
    for (size_t half = 0; half < 2; half++) {
        struct interval *part = &first.half[half];
        const struct interval other = second.half[half];
        if (is_empty(*part)) {
            *part = other;
        } else if (!is_empty(other)) {
            *part = cut(lesser(part->least, other.least), greater(part->most, other.most), half);
        }
    }
    first.bits |= second.bits;
    return first;
}

struct range range_widen(struct range old, struct range joined)
{
    for (size_t half = 0; half < 2; half++) {
        const struct interval before = old.half[half];
        const struct interval after = joined.half[half];
        if (!is_empty(before)) {
            joined.half[half] = cut(after.least < before.least ? 0 : after.least,
                                    after.most > before.most ? WORD_ONES : after.most, half);
        }
    }
    joined.bits = joined.bits != old.bits ? WORD_ONES : joined.bits;
    return range_join(old, limited(joined, WORD_ONES));
}

bool is_positive(struct range range)
{
    return is_empty(range.half[1]);
}

bool is_negative(struct range range)
{
    return is_empty(range.half[0]);
}

bool range_is_empty(struct range range)
{
    return is_positive(range) && is_negative(range);
}

bool range_has(struct range range, uint16_t word)
{
    const struct interval part = range.half[word >= WORD_SIGN];
    return word >= part.least && word <= part.most && (word & ~range.bits) == 0;
}

bool same_range(struct range first, struct range second)
{
    return first.bits == second.bits && first.half[0].least == second.half[0].least &&
           first.half[0].most == second.half[0].most &&
           first.half[1].least == second.half[1].least && first.half[1].most == second.half[1].most;
}

uint16_t range_least(struct range range)
{
    return range.half[is_negative(range)].least;
}

uint16_t range_most(struct range range)
{
    return range.half[!is_positive(range)].most;
}

static struct range without(struct range range, uint16_t word)
{
    const size_t half = word >= WORD_SIGN;
    const struct interval part = range.half[half];
    if (!is_empty(part)) {
        range.half[half] =
            cut(part.least + (part.least == word), part.most - (part.most == word), half);
    }
    return limited(range, WORD_ONES);
}

static struct range wrapped(struct span span, int64_t modulus)
{
    if (span.most - span.least >= modulus) {
        return between(0, modulus - 1);
    }
    const int64_t least = (span.least % modulus + modulus) % modulus;
    const int64_t most = least + span.most - span.least;
    return range_join(between(least, lesser(most, modulus - 1)), between(0, most - modulus));
}

/* What lies outside an int is left out, as an overflow that cannot happen. */
static struct range signed_numbers(struct span span)
{
    const struct range range = range_join(
        between(span.least, lesser(span.most, WORD_LARGEST)),
        between(greater(span.least, -WORD_LARGEST) + WORD_ONES, lesser(span.most, -1) + WORD_ONES));
    return range_is_empty(range) ? any_word() : range;
}

static struct span span_of(struct interval part, bool as_signed)
{
    const int64_t bias = as_signed && part.least >= WORD_SIGN ? WORD_ONES : 0;
    return (struct span){part.least - bias, part.most - bias};
}

static struct span product_of(struct span left, struct span right)
{
    const int64_t corners[] = {left.least * right.least, left.least * right.most,
                               left.most * right.least, left.most * right.most};
    return (struct span){lesser(lesser(corners[0], corners[1]), lesser(corners[2], corners[3])),
                         greater(greater(corners[0], corners[1]), greater(corners[2], corners[3]))};
}

static struct range native_result(const struct instruction *instruction, struct span span)
{
    return instruction->cannot_overflow ? signed_numbers(span) : wrapped(span, WORD_ONES);
}

static struct range native_product(const struct instruction *instruction, struct interval left,
                                   struct interval right)
{
    const struct span product = product_of(span_of(left, true), span_of(right, true));
    if (!instruction->cannot_overflow &&
        (product.most >= WORD_ONES || product.least <= -WORD_ONES)) {
        return any_word();
    }
    const bool signs_differ = (left.least >= WORD_SIGN) != (right.least >= WORD_SIGN);
    const bool has_zero = !instruction->cannot_overflow || left.least == 0 || right.least == 0;
    const struct range range = native_result(instruction, product);
    return signs_differ && has_zero ? range_join(range, between(WORD_ONES, WORD_ONES)) : range;
}

/* The results for operands that each keep to one half. */
static struct range result_of_halves(const struct instruction *instruction, struct interval left,
                                     struct interval right)
{
    const bool as_signed = instruction->operation < OP_DIVIDE_SMALL;
    const struct span first = span_of(left, as_signed);
    const struct span second = span_of(right, as_signed);
    const struct span sum = {first.least + second.least, first.most + second.most};
    const struct span difference = {first.least - second.most, first.most - second.least};
    const bool keeps_minus_zero = !instruction->cannot_overflow && left.most == WORD_ONES;
    const struct range minus_zero = between(WORD_ONES, WORD_ONES);
    switch (instruction->operation) {
    case OP_ADD:
        return range_join(native_result(instruction, sum),
                          keeps_minus_zero && right.most == WORD_ONES ? minus_zero : no_words());
    case OP_SUBTRACT:
        return range_join(native_result(instruction, difference),
                          keeps_minus_zero && right.least == 0 ? minus_zero : no_words());
    case OP_MULTIPLY:
        return native_product(instruction, left, right);
    case OP_ADD_UNSIGNED:
        return wrapped(sum, WORD_VALUES);
    case OP_SUBTRACT_UNSIGNED:
        return wrapped(difference, WORD_VALUES);
    case OP_MULTIPLY_UNSIGNED:
        return wrapped(product_of(first, second), WORD_VALUES);
    case OP_DIVIDE_SMALL:
    case OP_DIVIDE_UNSIGNED:
        return between(first.least / greater(second.most, 1),
                       first.most / greater(second.least, 1));
    default:
        return between(0, lesser(first.most, greater(second.most - 1, 0)));
    }
}

static struct range result_of_arithmetic(const struct instruction *instruction, struct range left,
                                         struct range right)
{
    struct range result = no_words();
    for (size_t pair = 0; pair < 4; pair++) {
        const struct interval first = left.half[pair / 2];
        const struct interval second = right.half[pair % 2];
        if (!is_empty(first) && !is_empty(second)) {
            result = range_join(result, result_of_halves(instruction, first, second));
        }
    }
    return result;
}

static struct range rotated(const struct instruction *instruction, struct range range,
                            unsigned count)
{
    const unsigned bits = (unsigned)range.bits << count;
    if (bits <= WORD_ONES || (instruction->cannot_overflow && is_positive(range))) {
        const int64_t limit = instruction->cannot_overflow ? WORD_LARGEST : WORD_ONES;
        const int64_t least = (int64_t)range_least(range) << count;
        const int64_t most = lesser((int64_t)range_most(range) << count, limit);
        return least <= most ? limited(between(least, most), bits) : any_word();
    }
    return limited(any_word(), bits | bits >> WORD_BITS);
}

static struct range shifted_signed(struct range range, unsigned count)
{
    const struct interval high = range.half[1];
    const struct range positive =
        limited(between(range.half[0].least >> count, range.half[0].most >> count),
                (unsigned)range.bits >> count);
    const struct range negative = between(WORD_ONES - ((WORD_ONES - high.least) >> count),
                                          WORD_ONES - ((WORD_ONES - high.most) >> count));
    return range_join(is_negative(range) ? no_words() : positive,
                      is_empty(high) ? no_words() : negative);
}

/* The positive half stays, and the other moves by `step`. */
static struct range with_negatives_moved(struct range range, int step)
{
    const struct interval high = range.half[1];
    const struct range positive =
        limited((struct range){{range.half[0], {1, 0}}, range.bits}, WORD_ONES);
    if (is_empty(high)) {
        return positive;
    }
    return range_join(positive,
                      wrapped((struct span){high.least + step, high.most + step}, WORD_VALUES));
}

struct range range_of_result(const struct instruction *instruction, struct range left,
                             struct range right)
{
    const bool has_count = is_number(instruction->right);
    const unsigned count = instruction->right.number % WORD_BITS;
    switch (instruction->operation) {
    case OP_MOVE:
        return left;
    case OP_ADD:
    case OP_SUBTRACT:
    case OP_MULTIPLY:
    case OP_DIVIDE_SMALL:
    case OP_REMAINDER_SMALL:
    case OP_ADD_UNSIGNED:
    case OP_SUBTRACT_UNSIGNED:
    case OP_MULTIPLY_UNSIGNED:
    case OP_DIVIDE_UNSIGNED:
    case OP_REMAINDER_UNSIGNED:
        return result_of_arithmetic(instruction, left, right);
    case OP_REMAINDER:
        return is_positive(left) ? between(0, range_most(left)) : any_word();
    case OP_ROTATE:
        return rotated(instruction, left, count);
    case OP_SHIFT_SIGNED:
        if (has_count) {
            return shifted_signed(left, count);
        }
        return is_positive(left) ? between(0, range_most(left)) : any_word();
    case OP_SHIFT_RIGHT:
        return between(0, range_most(left));
    case OP_AND:
        return limited(between(0, lesser(range_most(left), range_most(right))),
                       left.bits & right.bits);
    case OP_OR:
        return limited(between(greater(range_least(left), range_least(right)), WORD_ONES),
                       left.bits | right.bits);
    case OP_XOR:
        return limited(any_word(), left.bits | right.bits);
    case OP_NORMALISE:
        return range_has(left, WORD_ONES) ? range_join(without(left, WORD_ONES), between(0, 0))
                                          : left;
    case OP_TO_UNSIGNED:
        return with_negatives_moved(left, 1);
    case OP_TO_SIGNED:
        return with_negatives_moved(left, -1);
    default:
        return any_word();
    }
}

/* Keeps the words whose rank is within a span. Signed ranks put the upper half first. */
static struct range ranked_within(struct range range, int64_t least, int64_t most, bool is_signed)
{
    for (size_t half = 0; half < 2; half++) {
        const int64_t bias = is_signed && half == 1 ? WORD_VALUES : 0;
        const struct interval part = range.half[half];
        range.half[half] =
            cut(greater(part.least, least + bias), lesser(part.most, most + bias), half);
    }
    return is_signed ? without(range, WORD_ONES) : limited(range, WORD_ONES);
}

static struct span ranks_of(struct range range, bool is_signed)
{
    if (!is_signed || is_positive(range)) {
        return (struct span){range_least(range), range_most(range)};
    }
    return (struct span){range.half[1].least - WORD_VALUES, is_negative(range)
                                                                ? range.half[1].most - WORD_VALUES
                                                                : range.half[0].most};
}

static void assume_ordered(struct range *lower, struct range *higher, int gap, bool is_signed)
{
    const struct span low = ranks_of(*lower, is_signed);
    const struct span high = ranks_of(*higher, is_signed);
    *lower = ranked_within(*lower, low.least, high.most - gap, is_signed);
    *higher = ranked_within(*higher, low.least + gap, high.most, is_signed);
}

static void assume_equal(struct range *left, struct range *right)
{
    for (size_t half = 0; half < 2; half++) {
        left->half[half] = cut(greater(left->half[half].least, right->half[half].least),
                               lesser(left->half[half].most, right->half[half].most), half);
    }
    *left = *right = limited(*left, right->bits);
}

bool range_assume(enum operation test, bool holds, struct range *left, struct range *right)
{
    if (test != OP_IF_EQUAL) {
        assume_ordered(holds ? left : right, holds ? right : left, holds, test == OP_IF_LESS);
    } else if (holds) {
        assume_equal(left, right);
    } else if (range_least(*right) == range_most(*right)) {
        *left = without(*left, range_least(*right));
    }
    return !range_is_empty(*left) && !range_is_empty(*right);
}
