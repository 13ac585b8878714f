// The edges of a Kripke structure, remembered for those states where a search wants them again.
//
// A kept state costs four bytes an edge. Here a deadlock has its self-loop, so every state has an
// edge, and the last of a state's edges is flagged instead of counted.
#pragma once

#include "base/vector.h"
#include "explore/kripke.h"

// A place among the kept edges, which stays valid as the graph grows.
typedef uint32_t EdgeId;

enum { NO_EDGE = 0 };

#define LAST_EDGE MOST_STATES

// As in: Graph graph = {.arena = arena, .kripke = kripke};
typedef struct {
    Arena *arena;
    Kripke kripke;
    VECTOR(EdgeId) first; // by state; it need not reach beyond the last kept one
    Indices edges;        // targets, with LAST_EDGE on each state's last
    StateId deadlock;     // room for the one target of a self-loop
} Graph;

// What the caller will ask for next: see Kripke.sweep.
typedef enum { ORDER_ANY, ORDER_ASCENDING } Order;

// Computes the targets of `state`, which are valid until the next call, and keeps nothing.
Successors graph_compute(Graph *graph, StateId state, Order order);

// `successors` are those of `state`, which is not kept yet.
EdgeId graph_keep(Graph *graph, StateId state, Successors successors);

// NO_EDGE if the state's edges are not kept.
static inline EdgeId graph_first(const Graph *graph, StateId state)
{
    return state < graph->first.count ? graph->first.items[state] : NO_EDGE;
}

// The state's first edge. Its edges are computed and kept if need be.
static inline EdgeId graph_expand(Graph *graph, StateId state, Order order)
{
    EdgeId first = graph_first(graph, state);
    return first != NO_EDGE ? first : graph_keep(graph, state, graph_compute(graph, state, order));
}

static inline StateId graph_target(const Graph *graph, EdgeId edge)
{
    assert(edge != NO_EDGE && edge < graph->edges.count);
    return graph->edges.items[edge] & ~LAST_EDGE;
}

// The same state's next edge, or NO_EDGE.
static inline EdgeId graph_next(const Graph *graph, EdgeId edge)
{
    return graph->edges.items[edge] & LAST_EDGE ? NO_EDGE : edge + 1;
}

// The kept targets of `state`, the last with its flag; or none. Valid until more edges are kept.
static inline Successors graph_kept(const Graph *graph, StateId state)
{
    EdgeId first = graph_first(graph, state);
    if (first == NO_EDGE)
        return (Successors){0};
    Successors kept = {graph->edges.items + first, 1};
    while (!(kept.targets[kept.count - 1] & LAST_EDGE))
        kept.count++;
    return kept;
}

static inline uint32_t graph_state_count(const Graph *graph)
{
    return graph->kripke.state_count(graph->kripke.model);
}
