// The special operator modelCheck.
#pragma once

#include "builtin/propositions.h"
#include "explore/path.h"
#include "ltl/automaton.h"

// One call of the model checker, for Settings.note_model_check. It lasts as long as that call.
struct ModelCheck {
    Term initial, formula;
    const Labelling *labelling;
    StateSpace *space;
    uint32_t states;            // those that were examined
    const Path *path;           // NULL if there is no counterexample
    const Automaton *automaton; // for the negated formula, less any fairness premises
};

// NULL if the hooks are incomplete.
const Builtin *model_checker_bind(Arena *arena, Heap *heap, const Symbol *symbol);
