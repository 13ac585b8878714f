// From a formula to a Büchi automaton for the words that satisfy it.
#pragma once

#include "ltl/automaton.h"

typedef enum {
    // The construction of Eker, Meseguer and Sridharanarayanan, "The Maude LTL Model Checker",
    // WRLA 2002, with states and edges in the order that leads a nested search to the lassos that
    // Maude finds. Where that would take long, the result is that of TRANSLATION_REDUCED.
    TRANSLATION_CLASSIC,

    // With every reduction that we know, for when no recorded lasso is at stake.
    TRANSLATION_REDUCED,
} Translation;

// May add to `formulas`. Calls out to nothing, and only one thread may be in it at a time.
const Automaton *translate_formula(Arena *arena, Formulas *formulas, Formula formula,
                                   Translation translation);

// The words that begin with the prefix and then repeat the cycle, which is not empty.
typedef struct {
    Cubes cubes;           // a long model has few distinct steps
    Indices prefix, cycle; // of cubes
} Model;

typedef struct {
    const Model *model;                  // words that all satisfy the formula, or NULL if none does
    size_t state_count, condition_count; // of the generalised automaton, as far as it was built
} Solution;

// The terms are those of translate_formula. The classic translation gives the model that Maude
// does.
Solution translate_solve(Arena *arena, Formulas *formulas, Formula formula,
                         Translation translation);
