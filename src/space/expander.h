// One thread's means of finding the successors of states, as records and in Maude's order.
//
// It gives what successors_each gives, and is tested against that. But it joins the parts of a
// state to the needs of local clauses, remembers what each clause makes of each choice of parts,
// and merges that into the row: most steps build no term and match nothing.
#pragma once

#include "rewrite/engine.h"
#include "space/labels.h"
#include "space/part_index.h"

typedef struct Expander Expander;

Expander *expander_create(Arena *arena, const Settings *settings, const Locality *locality,
                          PartIndex *index);

// Makes `record` the current state, to be worked on with `engine`, which is this thread's.
void expander_load(Expander *expander, Engine *engine, const uint32_t *record);

// The term of the current state, which is made in the nursery when it is first needed.
Term expander_term(Expander *expander);

// Whether a proposition holds in the current state.
bool expander_test(Expander *expander, const Labeller *labeller, Favourite favourite);

// Appends the successors of the current state, some perhaps more than once.
void expander_expand(Expander *expander, Arrivals *arrivals);

// Appends the state that is this normal form.
void expander_encode(Expander *expander, Engine *engine, Term term, Arrivals *arrivals);
