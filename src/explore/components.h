// Finds the fair components of a product: strongly connected sets of nodes, with an accepting one
// among them, that have a fair cycle through all their nodes.
//
// Components come from Gabow's "Path-based depth-first search for strong and biconnected
// components", 2000. One that owes a strong condition loses the nodes that ask for it and is
// searched again, as in Emerson and Lei, "Modalities for Model Checking", 1987. So the time is at
// most that of one search for each condition.
#pragma once

#include "explore/ledger.h"
#include "explore/sweep.h"

typedef struct Components Components;

enum { NO_COMPONENT = 0 };

// Searches from the nodes that the sweep has found so far, along the edges that are kept and those
// of at most `budget` more states. Once the sweep is exhausted, nothing is missed.
Components *components_find(Arena *arena, const Sweep *sweep, const Assumptions *assumptions,
                            uint64_t budget);

uint32_t components_count(const Components *components);

// The number of the node's fair component, or NO_COMPONENT.
uint32_t components_of(const Components *components, ProductNode node);

// Whether the system's edge from `node` to `target` can be taken within the node's fair component,
// and the child to which it then leads.
bool components_step(const Components *components, ProductNode node, StateId target,
                     ProductNode *child);
