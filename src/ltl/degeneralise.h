// From a generalised Büchi automaton to a plain one, by counting off the conditions in turn.
#pragma once

#include "ltl/graph.h"
#include "ltl/translate.h"

// `generalised` must have been pruned by scc_prune, and its states merged. So are those of
// the result, which may be the same graph.
Graph *degeneralise_graph(Arena *arena, Graph *generalised, Translation translation);
