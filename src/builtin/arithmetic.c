#include "builtin/arithmetic.h"

#include "base/guard.h"

#include <stdlib.h>

// Half a gigabyte, or 1.29 thousand million digits.
static const uint64_t most_bits = (uint64_t)1 << 32;

static void check_bits(uint64_t bits)
{
    if (bits > most_bits)
        guard_fail(STATUS_TOO_LARGE);
}

// An exponent or a shift count that is about to make a number longer.
static uint64_t growth(mpz_srcptr count)
{
    if (mpz_cmp_ui(count, most_bits) > 0)
        guard_fail(STATUS_TOO_LARGE);
    return mpz_get_ui(count);
}

static bool add_words(int64_t first, int64_t second, int64_t *result)
{
    return !__builtin_add_overflow(first, second, result);
}

static bool add_integers(mpz_ptr result, mpz_srcptr first, mpz_srcptr second)
{
    mpz_add(result, first, second);
    return true;
}

static Ratio add_ratios(Ratio first, Ratio second)
{
    return (Ratio){first.above * second.below + second.above * first.below,
                   first.below * second.below};
}

static bool subtract_words(int64_t first, int64_t second, int64_t *result)
{
    return !__builtin_sub_overflow(first, second, result);
}

static bool subtract_integers(mpz_ptr result, mpz_srcptr first, mpz_srcptr second)
{
    mpz_sub(result, first, second);
    return true;
}

static Ratio subtract_ratios(Ratio first, Ratio second)
{
    return (Ratio){first.above * second.below - second.above * first.below,
                   first.below * second.below};
}

static bool distance_words(int64_t first, int64_t second, int64_t *result)
{
    return first < second ? subtract_words(second, first, result)
                          : subtract_words(first, second, result);
}

static bool distance_integers(mpz_ptr result, mpz_srcptr first, mpz_srcptr second)
{
    mpz_sub(result, first, second);
    mpz_abs(result, result);
    return true;
}

static bool multiply_words(int64_t first, int64_t second, int64_t *result)
{
    return !__builtin_mul_overflow(first, second, result);
}

static bool multiply_integers(mpz_ptr result, mpz_srcptr first, mpz_srcptr second)
{
    check_bits((mpz_size(first) + mpz_size(second)) * GMP_NUMB_BITS);
    mpz_mul(result, first, second);
    return true;
}

static void multiply_rationals(mpq_ptr result, mpq_srcptr first, mpq_srcptr second)
{
    check_bits((mpz_size(mpq_numref(first)) + mpz_size(mpq_numref(second))) * GMP_NUMB_BITS);
    check_bits((mpz_size(mpq_denref(first)) + mpz_size(mpq_denref(second))) * GMP_NUMB_BITS);
    mpq_mul(result, first, second);
}

static Ratio multiply_ratios(Ratio first, Ratio second)
{
    return (Ratio){first.above * second.above, first.below * second.below};
}

static bool quotient_words(int64_t first, int64_t second, int64_t *result)
{
    if (second != 0)
        *result = first / second;
    return second != 0;
}

static bool quotient_integers(mpz_ptr result, mpz_srcptr first, mpz_srcptr second)
{
    if (mpz_sgn(second) == 0)
        return false;
    mpz_tdiv_q(result, first, second);
    return true;
}

static bool remainder_words(int64_t first, int64_t second, int64_t *result)
{
    if (second != 0)
        *result = first % second;
    return second != 0;
}

static bool remainder_integers(mpz_ptr result, mpz_srcptr first, mpz_srcptr second)
{
    if (mpz_sgn(second) == 0)
        return false;
    mpz_tdiv_r(result, first, second);
    return true;
}

static bool power_words(int64_t base, int64_t exponent, int64_t *result)
{
    *result = 1;
    for (; exponent > 0; exponent /= 2) {
        if (exponent % 2 == 1 && !multiply_words(*result, base, result))
            return false;
        if (exponent > 1 && !multiply_words(base, base, &base))
            return false;
    }
    return exponent == 0;
}

static bool power_integers(mpz_ptr result, mpz_srcptr base, mpz_srcptr exponent)
{
    if (mpz_sgn(exponent) < 0)
        return false;
    if (mpz_sgn(exponent) > 0 && mpz_cmpabs_ui(base, 1) <= 0) {
        mpz_pow_ui(result, base, mpz_odd_p(exponent) ? 1 : 2);
        return true;
    }
    uint64_t bits;
    if (__builtin_mul_overflow(mpz_sizeinbase(base, 2), growth(exponent), &bits))
        guard_fail(STATUS_TOO_LARGE);
    check_bits(bits);
    mpz_pow_ui(result, base, mpz_get_ui(exponent));
    return true;
}

static bool gcd_words(int64_t first, int64_t second, int64_t *result)
{
    mp_limb_t one = (mp_limb_t)llabs(first);
    mp_limb_t other = (mp_limb_t)llabs(second);
    *result = (int64_t)(one == 0 || other == 0 ? one | other : mpn_gcd_1(&one, 1, other));
    return true;
}

static bool gcd_integers(mpz_ptr result, mpz_srcptr first, mpz_srcptr second)
{
    mpz_gcd(result, first, second);
    return true;
}

static bool lcm_words(int64_t first, int64_t second, int64_t *result)
{
    gcd_words(first, second, result);
    return *result == 0 || multiply_words(llabs(first) / *result, llabs(second), result);
}

static bool lcm_integers(mpz_ptr result, mpz_srcptr first, mpz_srcptr second)
{
    check_bits((mpz_size(first) + mpz_size(second)) * GMP_NUMB_BITS);
    mpz_lcm(result, first, second);
    return true;
}

static bool min_words(int64_t first, int64_t second, int64_t *result)
{
    *result = first < second ? first : second;
    return true;
}

static bool min_integers(mpz_ptr result, mpz_srcptr first, mpz_srcptr second)
{
    mpz_set(result, mpz_cmp(first, second) < 0 ? first : second);
    return true;
}

static bool max_words(int64_t first, int64_t second, int64_t *result)
{
    *result = first > second ? first : second;
    return true;
}

static bool max_integers(mpz_ptr result, mpz_srcptr first, mpz_srcptr second)
{
    mpz_set(result, mpz_cmp(first, second) > 0 ? first : second);
    return true;
}

static bool and_words(int64_t first, int64_t second, int64_t *result)
{
    *result = first & second;
    return true;
}

static bool and_integers(mpz_ptr result, mpz_srcptr first, mpz_srcptr second)
{
    mpz_and(result, first, second);
    return true;
}

static bool or_words(int64_t first, int64_t second, int64_t *result)
{
    *result = first | second;
    return true;
}

static bool or_integers(mpz_ptr result, mpz_srcptr first, mpz_srcptr second)
{
    mpz_ior(result, first, second);
    return true;
}

static bool xor_words(int64_t first, int64_t second, int64_t *result)
{
    *result = first ^ second;
    return true;
}

static bool xor_integers(mpz_ptr result, mpz_srcptr first, mpz_srcptr second)
{
    mpz_xor(result, first, second);
    return true;
}

static bool shift_left_words(int64_t value, int64_t count, int64_t *result)
{
    return count >= 0 && count < 63 && multiply_words(value, (int64_t)1 << count, result);
}

static bool shift_left_integers(mpz_ptr result, mpz_srcptr value, mpz_srcptr count)
{
    if (mpz_sgn(count) < 0)
        return false;
    uint64_t bits = mpz_sgn(value) == 0 ? 0 : growth(count);
    check_bits(mpz_sizeinbase(value, 2) + bits);
    mpz_mul_2exp(result, value, bits);
    return true;
}

static bool shift_right_words(int64_t value, int64_t count, int64_t *result)
{
    if (count >= 0)
        *result = value >> (count < 63 ? count : 63);
    return count >= 0;
}

static bool shift_right_integers(mpz_ptr result, mpz_srcptr value, mpz_srcptr count)
{
    if (mpz_sgn(count) < 0)
        return false;
    size_t all = mpz_sizeinbase(value, 2);
    mpz_fdiv_q_2exp(result, value, mpz_cmp_ui(count, all) < 0 ? mpz_get_ui(count) : all);
    return true;
}

const Arithmetic arithmetic_add = {add_words, add_integers, mpq_add, add_ratios};
const Arithmetic arithmetic_subtract = {subtract_words, subtract_integers, mpq_sub,
                                        subtract_ratios};
const Arithmetic arithmetic_distance = {distance_words, distance_integers, NULL, NULL};
const Arithmetic arithmetic_multiply = {multiply_words, multiply_integers, multiply_rationals,
                                        multiply_ratios};
const Arithmetic arithmetic_quotient = {quotient_words, quotient_integers, NULL, NULL};
const Arithmetic arithmetic_remainder = {remainder_words, remainder_integers, NULL, NULL};
const Arithmetic arithmetic_power = {power_words, power_integers, NULL, NULL};
const Arithmetic arithmetic_gcd = {gcd_words, gcd_integers, NULL, NULL};
const Arithmetic arithmetic_lcm = {lcm_words, lcm_integers, NULL, NULL};
const Arithmetic arithmetic_min = {min_words, min_integers, NULL, NULL};
const Arithmetic arithmetic_max = {max_words, max_integers, NULL, NULL};
const Arithmetic arithmetic_and = {and_words, and_integers, NULL, NULL};
const Arithmetic arithmetic_or = {or_words, or_integers, NULL, NULL};
const Arithmetic arithmetic_xor = {xor_words, xor_integers, NULL, NULL};
const Arithmetic arithmetic_shift_left = {shift_left_words, shift_left_integers, NULL, NULL};
const Arithmetic arithmetic_shift_right = {shift_right_words, shift_right_integers, NULL, NULL};
