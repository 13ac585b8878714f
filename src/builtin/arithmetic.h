// The binary operations on integers, each on machine words and on numbers of any size.
#pragma once

#include <gmp.h>
#include <stdbool.h>
#include <stdint.h>

// A fraction in any terms, with a positive denominator.
typedef struct {
    int64_t above, below;
} Ratio;

typedef struct {
    // The shortcut, for arguments of magnitude below 2^63. False if it has no answer.
    bool (*on_words)(int64_t first, int64_t second, int64_t *result);

    // False if the result is undefined. Fails with STATUS_TOO_LARGE before it tries to make a
    // number that no term could hold. `result` may be `first`.
    bool (*on_integers)(mpz_ptr result, mpz_srcptr first, mpz_srcptr second);

    // A shortcut for the equations of RAT, or NULL.
    void (*on_rationals)(mpq_ptr result, mpq_srcptr first, mpq_srcptr second);

    // A shortcut for that one, for numerators and denominators of magnitude below 2^31.
    Ratio (*on_ratios)(Ratio first, Ratio second);
} Arithmetic;

extern const Arithmetic arithmetic_add, arithmetic_subtract, arithmetic_distance,
    arithmetic_multiply, arithmetic_quotient, arithmetic_remainder, arithmetic_power,
    arithmetic_gcd, arithmetic_lcm, arithmetic_min, arithmetic_max, arithmetic_and, arithmetic_or,
    arithmetic_xor, arithmetic_shift_left, arithmetic_shift_right;
