// Rational numbers as terms: an integer, or a fraction in its lowest terms.
#pragma once

#include "builtin/operation.h"

// Room for a read-only GMP rational that borrows a term's limbs, and is valid as long as the term.
typedef struct {
    mpq_t rational;
    IntegerView numerator, denominator;
} RationalView;

// The value of a term in normal form, or NULL if it is not a rational number.
mpq_srcptr rational_value(const Heap *heap, const Hooks *hooks, Term term, RationalView *view);

// `value` is in its lowest terms.
Term rational_make(Heap *heap, const Hooks *hooks, mpq_srcptr value);
