// An automaton under construction: a generalised Büchi automaton, whose conditions lie on its
// arcs, or a plain one, which has accepting states and no conditions.
//
// The order of states and arcs is part of the result, since it decides which lasso is found.
#pragma once

#include "ltl/bits.h"
#include "ltl/diagram.h"

#define NO_VERTEX UINT32_MAX
#define NO_ROW UINT32_MAX

typedef struct {
    uint32_t target;
    uint32_t pending; // the conditions that it does not fulfil: see graph_pending
    Diagram label;
} Arc;

typedef VECTOR(Arc) Arcs;

// A view of the arcs out of a state, by target and then by the number of their pending set.
typedef struct {
    const Arc *items;
    size_t count;
} Row;

typedef struct {
    uint32_t row; // its number in `rows`, or NO_ROW until its arcs are set
    bool is_accepting;
} Vertex;

// A run of a generalised automaton accepts if it fulfils each condition infinitely often.
typedef struct {
    Arena *arena; // its own
    VECTOR(Vertex) states;
    Indices initial; // ascending
    uint32_t condition_count;
    Table pending_sets; // bitsets of conditions
    Table rows;         // arrays of arcs, so that states that behave alike have one number
} Graph;

Graph *graph_create(Arena *parent, uint32_t condition_count);

// Adds a state with no arcs. They must be set before states are merged.
uint32_t graph_add_state(Graph *graph, bool is_accepting);

void graph_add_initial(Graph *graph, uint32_t state);

// Sorts the arcs, joins parallel ones, and narrows each to where no arc to the same target fulfils
// more. Leaves `arcs` empty.
void graph_set_arcs(Graph *graph, uint32_t state, Arcs *arcs);

static inline Row graph_row(const Graph *graph, uint32_t row)
{
    TableKey key = graph->rows.keys.items[row];
    return (Row){key.bytes, key.length / sizeof(Arc)};
}

static inline Row graph_arcs(const Graph *graph, uint32_t state)
{
    uint32_t row = graph->states.items[state].row;
    return row == NO_ROW ? (Row){0} : graph_row(graph, row);
}

static inline size_t graph_pending_words(const Graph *graph)
{
    return bitset_words(graph->condition_count);
}

// The number of a set of conditions. With no conditions, the only set is number 0.
uint32_t graph_intern_pending(Graph *graph, const uint64_t *conditions);

static inline const uint64_t *graph_pending(const Graph *graph, const Arc *arc)
{
    return graph->pending_sets.keys.items[arc->pending].bytes;
}

// Merges the states that have the same arcs. They then come in the order in which their arcs were
// set, but for the accepting twins of rejecting states, which come last.
void graph_merge_once(Graph *graph);

// Does so for as long as there are such states.
void graph_merge_states(Graph *graph);
