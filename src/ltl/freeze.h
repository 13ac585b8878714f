// Copying a finished automaton out of the diagram session that built it.
#pragma once

#include "ltl/graph.h"

// `graph` is a plain Büchi automaton, all of whose states are reachable.
const Automaton *freeze_graph(Arena *arena, const Graph *graph);
