// The automata of recent formulas. A program may call modelCheck thousands of times on small
// systems, with formulas of a few shapes, and would then spend its time translating them.
#pragma once

#include "ltl/translate.h"

// As in: AutomatonCache cache = {.arena = arena}; It keeps only so many, and only small ones.
typedef struct {
    Arena *arena;
    Table shapes;
    VECTOR(const Automaton *) automata; // by the number of the shape
} AutomatonCache;

// As translate_formula. The result lasts as long as both the cache and `arena`.
const Automaton *automaton_cache_translate(AutomatonCache *cache, Arena *arena, Formulas *formulas,
                                           Formula formula, Translation translation);

const Automaton *automaton_copy(Arena *arena, const Automaton *automaton);
