// Rational numbers as terms: an integer, or a fraction in its lowest terms.
#pragma once

#include "builtin/arithmetic.h"
#include "builtin/operation.h"

// Room for a read-only GMP rational that borrows a term's limbs, and is valid as long as the term.
typedef struct {
    mpq_t rational;
    IntegerView numerator, denominator;
} RationalView;

// The value of an evaluated argument, or NULL if it is not a rational number.
mpq_srcptr rational_at(const Call *call, uint32_t position, RationalView *view);

// `value` is in its lowest terms, and is cleared.
Term rational_take(const Call *call, mpq_ptr value);

// The same without GMP. False unless there are just two arguments, and Arithmetic.on_ratios can
// take them.
bool rational_small_pair(const Call *call, Ratio pair[2]);
Term rational_from_ratio(const Call *call, Ratio value);
