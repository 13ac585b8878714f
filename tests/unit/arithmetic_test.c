// The shortcuts on machine words agree with the operations on integers of any size.
#include "base/vector.h"
#include "builtin/arithmetic.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include <cmocka.h>

// Near a power of two, where overflow happens; its magnitude is below 2^63.
static int64_t edge(unsigned *seed)
{
    int64_t magnitude = (INT64_MAX >> (rand_r(seed) % 63 + 1)) + rand_r(seed) % 3;
    if (rand_r(seed) % 16 == 0)
        magnitude = INT64_MAX;
    return rand_r(seed) % 2 ? magnitude : -magnitude;
}

// Returns whether the shortcut had an answer.
static bool compare_paths(const Arithmetic *arithmetic, int64_t first, int64_t second)
{
    int64_t word;
    if (!arithmetic->on_words(first, second, &word))
        return false;
    mpz_t result;
    mpz_t other;
    mpz_init_set_si(result, first);
    mpz_init_set_si(other, second);
    assert_true(arithmetic->on_integers(result, result, other));
    assert_int_equal(mpz_cmp_si(result, word), 0);
    mpz_clears(result, other, NULL);
    return true;
}

static void words_agree_with_integers(void **state)
{
    (void)state;
    static const Arithmetic *const operations[] = {
        &arithmetic_add,         &arithmetic_subtract, &arithmetic_distance,
        &arithmetic_multiply,    &arithmetic_quotient, &arithmetic_remainder,
        &arithmetic_power,       &arithmetic_gcd,      &arithmetic_lcm,
        &arithmetic_min,         &arithmetic_max,      &arithmetic_and,
        &arithmetic_or,          &arithmetic_xor,      &arithmetic_shift_left,
        &arithmetic_shift_right,
    };
    unsigned seed = 1;
    for (size_t i = 0; i < LENGTH_OF(operations); i++) {
        int answered = 0;
        for (int trial = 0; trial < 20000; trial++) {
            int64_t first = edge(&seed);
            int64_t second = trial % 2 ? edge(&seed) : rand_r(&seed) % 70 - 2;
            answered += compare_paths(operations[i], first, second);
        }
        assert_true(answered > 500);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(words_agree_with_integers)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
