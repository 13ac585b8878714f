// The nested depth-first search of Holzmann, Peled and Yannakakis, "On Nested Depth First Search",
// SPIN 1996. It tries edges in Maude's order, and so finds the very lasso that Maude finds.
#pragma once

#include "explore/path.h"
#include "explore/product.h"

typedef struct Nested Nested;

Nested *nested_create(Arena *arena, Product *product);

// Goes on, through at most `budget` more nodes.
SearchProgress nested_run(Nested *nested, uint64_t budget);

// What was found.
Path nested_lasso(Arena *arena, const Nested *nested);

// The states that the search has come to, which are those that Maude would have generated.
uint32_t nested_states_seen(const Nested *nested);
