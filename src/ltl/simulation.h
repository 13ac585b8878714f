// Reducing a plain Büchi automaton by direct simulation, after Etessami and Holzmann, "Optimizing
// Büchi Automata", CONCUR 2000, and Somenzi and Bloem, CAV 2000.
#pragma once

#include "ltl/graph.h"

// An equivalent automaton, in which no two states simulate each other, and no arc is taken where
// one to a better state can be. The work is quadratic, so a large graph is returned as it is.
const Graph *simulation_reduce(Arena *arena, const Graph *graph);
