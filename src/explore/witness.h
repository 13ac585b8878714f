// Short paths that the automaton accepts, once a search has shown that there is one.
#pragma once

#include "explore/components.h"

// A shortest finite path that takes the automaton to a sink.
Path witness_to_sink(Arena *arena, const Sweep *sweep);

// A fair lasso. Its loop goes from the nearest accepting node of a fair component, by shortest
// routes, to whatever it owes and back. Its prefix is a shortest one that leads into that loop.
Path witness_lasso(Arena *arena, const Sweep *sweep, const Components *components,
                   const Assumptions *assumptions);
