// The successors of terms that rewrite conditions have searched from. An operational semantics asks
// about the same few components in state after state. One thread uses a cache.
#pragma once

#include "base/table.h"
#include "term/term.h"

// A zeroed cache is empty, and always grows in the same arena.
typedef struct {
    Table terms;  // stored
    Indices ends; // by a term's number: where its successors end
    Terms successors;
} StepCache;

// A range of `successors`, which may move but never changes.
typedef struct {
    uint32_t start, end;
} StepRange;

bool step_cache_find(const StepCache *cache, Term term, StepRange *range);

// Does nothing once the cache is full.
void step_cache_add(Arena *arena, StepCache *cache, Term term, const Terms *successors);
