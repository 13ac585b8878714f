// Finds the reachable nodes of a product by going through the states in the order of their
// numbers, which is breadth first and is what a model can do fastest.
//
// All the nodes of a state are handled at once, as a set of phases. Edges are kept only for states
// that may lie on an accepting cycle, so a safety property costs a few bits for each state.
#pragma once

#include "explore/marks.h"
#include "explore/product.h"

#define ANY_DEPTH UINT32_MAX

typedef struct {
    Arena *arena;
    Product *product;

    // By state: the phases that some path is in just before reading it, and just after.
    Marks arrived, entered;
    size_t covered; // the states that they have room for

    // Sets of phases: those that end the sweep, those in which a cycle may accept, and scratch.
    uint64_t *final, *cyclic, *fresh;

    StateId next;        // all the states before it have been visited
    Indices revisits;    // those of them at which further phases have arrived since
    uint32_t recomputed; // how often a revisit found no edges kept

    // Depths are exact if nobody else expands states and the automaton prunes none; a state is
    // never taken to be deeper than it is.
    uint32_t depth, depth_limit;
    StateId layer_end;

    uint32_t expanded; // the states whose edges have been followed
    uint64_t transitions;
} Sweep;

// With `stops_at_sink`, a path that takes the automaton to a sink counts as found. The sweep
// lowers the product's limit to leave out the states beyond `depth_limit`.
Sweep *sweep_create(Arena *arena, Product *product, bool stops_at_sink, uint32_t depth_limit);

// Goes on, through at most `budget` more states. When it is exhausted, cycles remain to be sought.
SearchProgress sweep_run(Sweep *sweep, uint64_t budget);

// Whether the sweep has followed the edges of `state`.
bool sweep_has_expanded(const Sweep *sweep, StateId state);
