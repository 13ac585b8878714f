// From an alternating automaton to a generalised Büchi automaton, whose states are sets of its
// states and whose conditions are its until formulas.
#pragma once

#include "ltl/alternating.h"
#include "ltl/graph.h"

// Only the reachable states are built, breadth first.
Graph *generalised_build(Arena *arena, const Alternating *alternating);
