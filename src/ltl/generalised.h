// From an alternating automaton to a generalised Büchi automaton, whose states are sets of its
// states and whose conditions are its until formulas.
#pragma once

#include "ltl/alternating.h"
#include "ltl/graph.h"

typedef struct Expansion Expansion;

// `graph` gets the initial states, and then the others as they are reached. One that has not been
// expanded has no arcs, so the graph never accepts more than it should.
Expansion *generalised_start(Arena *arena, const Alternating *alternating, Graph **graph);

// Expands up to `count` states, and returns whether that was all. The classic translation goes
// breadth first, and the reduced one depth first, which comes to a cycle sooner.
bool generalised_expand(Expansion *expansion, size_t count);
