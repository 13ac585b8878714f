// The strongly connected components of an automaton, and the simplifications that they allow,
// after Somenzi and Bloem, "Efficient Büchi Automata from LTL Formulae", CAV 2000.
#pragma once

#include "ltl/graph.h"

typedef struct {
    bool is_fair; // it has a cycle that fulfils every condition
    bool is_live; // it is fair, or leads to one that is

    // If it is fair: conditions such that a cycle within it that fulfils these fulfils all.
    const uint64_t *essential;
} Scc;

typedef struct {
    VECTOR(Scc) list;   // each after all that it leads to
    uint32_t *of_state; // NO_VERTEX for a state that is unreachable
    Indices preorder;   // the reachable states, depth first
} Sccs;

Sccs scc_find(Arena *arena, const Graph *graph);

// An equivalent generalised automaton, with only the reachable states of live components, depth
// first, and only the essential conditions. An arc outside a fair component fulfils none.
Graph *scc_prune(Arena *arena, const Graph *graph);
