// The `search` command's breadth-first search, which finds states only as they are needed and can
// be resumed. It keeps each state's parent and no edges.
#pragma once

#include "space/state_space.h"

typedef enum {
    ARROW_ONE_STEP,    // =>1
    ARROW_SOME_STEPS,  // =>+
    ARROW_ANY_STEPS,   // =>*
    ARROW_NORMAL_FORM, // =>!
    ARROW_BRANCHING,   // =>#: a state with two or more distinct successors
} Arrow;

typedef struct {
    Term initial; // a normal form
    Arrow arrow;
    const Clause *goal;
    uint64_t depth_limit;
    bool may_stop_early; // only so many solutions are wanted
} SearchQuery;

typedef struct Search Search;

Search *search_create(Arena *arena, Engine *engine, SearchQuery query);

// Returns whether to stop after this solution.
typedef bool (*SearchSink)(void *context, StateId state, const Term *bindings);

// Offers the solutions that have not been offered yet, and returns whether the sink stopped.
bool search_run(Search *search, SearchSink sink, void *context);

// How many states it has come upon.
uint32_t search_state_count(const Search *search);

Term search_state_term(Search *search, StateId state);

// Appends the states from the initial one to `state`, along which it was first reached.
void search_path(const Search *search, Arena *arena, StateId state, Indices *path);

typedef struct {
    StateId target;
    Clauses rules; // each that leads there, once, in the order of the module
} Arc;

typedef VECTOR(Arc) Arcs;

// The arcs out of `state` that the search has followed, worked out again, by rising target.
Arcs search_arcs(Search *search, Arena *arena, StateId state);
