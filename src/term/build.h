// Making terms, and taking them apart, whatever their layout.
#pragma once

#include "term/heap.h"

// symbol(arguments) in canonical form, with its least sort by the declarations. An associative
// symbol takes any number of arguments, and none only if it has an identity.
//
// By an identity or idempotence the result may be an older term. If it is a new node, it is
// pending when the symbol is defined or an argument is pending.
Term term_make(Heap *heap, const Symbol *symbol, const Term *arguments, uint32_t count);

// symbol^exponent(argument) for an `iter` symbol; the exponent may be 0.
Term term_iterate(Heap *heap, const Symbol *symbol, mpz_srcptr exponent, Term argument);

Term term_variable(Heap *heap, const Name *name, SortId sort);
const Name *term_variable_name(Term variable);

static inline bool term_is_variable(const Heap *heap, Term term)
{
    return term_symbol_id(heap, term) == heap->signature->variable_symbol->id;
}

// Flattened for an associative symbol, repetitions included. f^n(t) has the one argument
// f^(n-1)(t), and so has a positive number; a negative number has its magnitude.
uint32_t term_argument_count(const Heap *heap, Term term);
Term term_argument(Heap *heap, Term term, uint32_t position);

// All the arguments at once. They are the node's own, or else laid out in the nursery.
const Term *term_arguments(Heap *heap, Term term);

// Room for a read-only GMP integer that borrows a term's limbs, and is valid as long as the term.
typedef struct {
    mpz_t integer;
    mp_limb_t limb;
} IntegerView;

// `value` is greater than INT64_MIN.
static inline mpz_srcptr integer_view_of_word(IntegerView *view, int64_t value)
{
    view->limb = (mp_limb_t)(value < 0 ? -value : value);
    *view->integer = (__mpz_struct){._mp_size = (value > 0) - (value < 0), ._mp_d = &view->limb};
    return view->integer;
}

// The n and the t of f^n(t), which may be a positive small number.
mpz_srcptr term_exponent(Term term, IntegerView *view);
Term term_base(Term term);

// `term` with these flags cleared and this sort: the same node if it is in the nursery, else a
// copy. For the evaluator, which has found that no equation applies, or that a membership does;
// a sort must be lowered in no other way.
Term term_settle(Heap *heap, Term term, unsigned cleared_flags, SortId sort);
