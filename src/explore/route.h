// Shortest routes through a product, by breadth-first search.
#pragma once

#include "explore/sweep.h"

typedef struct Router Router;

typedef struct {
    bool (*admits)(void *context, ProductNode node); // NULL admits all
    bool (*is_goal)(void *context, ProductNode node);
    void *context;
} Quest;

// Routes go through the states that the sweep or another search has expanded, and through at most
// `budget` others: a node that a deep search has found may be too far for a broad one.
Router *router_create(Arena *arena, const Sweep *sweep, uint64_t budget);

// The nodes after `start` on a route of at least one step to a goal, valid until the next call.
// With no `start`, the route begins with a root. There must be a route within the expanded states.
const ProductNodes *router_find(Router *router, const ProductNode *start, Quest quest);
