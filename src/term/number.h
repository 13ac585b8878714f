// Integers of any size as terms.
#pragma once

#include "term/build.h"

// A module may hold several renamed copies of the numbers; a special operator's hooks name one.
typedef struct {
    const Symbol *zero, *successor;
    const Symbol *minus; // NULL for the naturals
} NumberFamily;

// The value of `term`, or NULL if it is not an integer of the family.
mpz_srcptr number_value(const Heap *heap, const NumberFamily *family, Term term, IntegerView *view);

// A negative value needs a family that has a minus.
Term number_make(Heap *heap, const NumberFamily *family, mpz_srcptr value);

// The same without GMP, for values of magnitude below 2^63. False for any other term.
bool number_word(const Heap *heap, const NumberFamily *family, Term term, int64_t *value);
Term number_from_word(Heap *heap, const NumberFamily *family, int64_t value);
