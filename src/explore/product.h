// The product of a Kripke structure and a Büchi automaton, whose states we call phases.
//
// A node is a state together with the phase that the automaton is in after reading it. The roots
// are the nodes of state 0.
#pragma once

#include "explore/graph.h"
#include "ltl/automaton.h"

typedef uint32_t Phase;

typedef struct {
    StateId state;
    Phase phase;
} ProductNode;

typedef VECTOR(ProductNode) ProductNodes;

typedef struct {
    Graph graph;
    const Automaton *automaton;
    StateId limit; // the states from this one on are out of bounds
} Product;

typedef enum {
    PROGRESS_PAUSED,    // the budget is spent; the search can go on
    PROGRESS_FOUND,     // the automaton accepts some path
    PROGRESS_EXHAUSTED, // there is nothing left to search
} SearchProgress;

static inline Product product_make(Arena *arena, Kripke kripke, const Automaton *automaton)
{
    return (Product){{.arena = arena, .kripke = kripke}, automaton, NO_STATE};
}

static inline const AutomatonState *product_phase(const Product *product, Phase phase)
{
    assert(phase < product->automaton->states.count);
    return &product->automaton->states.items[phase];
}

static inline Valuation product_valuation(const Product *product)
{
    return kripke_valuation(product->graph.kripke);
}

static inline bool product_allows(const Product *product, Label label, StateId state)
{
    return automaton_label_holds(product->automaton, label, product_valuation(product), state);
}

static inline bool product_same_node(ProductNode first, ProductNode second)
{
    return first.state == second.state && first.phase == second.phase;
}

// How far a search has come through the candidates for a node's children: for each edge of the
// system in turn, each edge of the automaton. It starts as {the state's first edge, 0}.
typedef struct {
    EdgeId edge;
    uint32_t arc;
} Cursor;

// A child, provided that the label holds in its state. Searches look at their colours first,
// since that is cheaper and usually settles the matter.
typedef struct {
    ProductNode node;
    Label label;
} Candidate;

// False when there are no more.
static inline bool product_next(const Product *product, const AutomatonState *phase, Cursor *cursor,
                                Candidate *candidate)
{
    if (cursor->edge == NO_EDGE || phase->edge_count == 0)
        return false;
    AutomatonEdge arc = phase->edges[cursor->arc];
    *candidate = (Candidate){{graph_target(&product->graph, cursor->edge), arc.target}, arc.label};
    if (++cursor->arc == phase->edge_count)
        *cursor = (Cursor){graph_next(&product->graph, cursor->edge), 0};
    return true;
}

// In the order in which to try them; a root may occur twice.
ProductNodes product_roots(Arena *arena, const Product *product);
