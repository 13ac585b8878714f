// Temporal formulas as terms: what modelCheck and satSolve have in common.
#pragma once

#include "ltl/formula.h"
#include "rewrite/engine.h"

// The operators that stand for the primitive connectives. FORMULA_NOT_PROP has the negation, and
// FORMULA_PROP has NULL.
typedef struct {
    const Symbol *symbols[FORMULA_RELEASE + 1]; // by Connective
} Connectives;

typedef struct {
    Formulas formulas;
    Formula root;
    Terms propositions; // by PropId, from left to right; interned in the heap's store
} TemporalFormula;

// An op-hook of `symbol`, or NULL if it is missing or has another arity or other kinds.
const Symbol *temporal_hook(const Symbol *symbol, const char *purpose, uint32_t arity,
                            SortId argument_kind, SortId kind);

// Reads the op-hooks of a special operator whose last argument is a formula. False if one is
// missing or does not fit.
bool temporal_bind(Connectives *connectives, const Symbol *symbol);

// Reads a term in normal form. Whatever no connective heads is a proposition. NULL if a negation
// stands above a connective.
TemporalFormula *temporal_read(Arena *arena, Heap *heap, const Connectives *connectives, Term term);
