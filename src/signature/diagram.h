// Sort diagrams: minimal automata from the sorts of a symbol's arguments to its least sort.
// See S. Eker, "Fast sort computations for order-sorted matching and unification", 2011.
#pragma once

#include "signature/draft.h"

// Symbols whose declarations are alike share a diagram. As in: DiagramCache c = {.arena = scratch};
typedef struct {
    Arena *arena;
    Table keys;
    VECTOR(const uint32_t *) diagrams;
    SortList key; // the one being looked up
} DiagramCache;

// Warns if for some arguments there is no least sort, or the declarations disagree on `ctor`.
const uint32_t *diagram_build(const SignatureBuilder *builder, DiagramCache *cache,
                              const Symbol *symbol);
