// When a loop that keeps few terms should collect its garbage: seldom enough that the cost of
// copying what lives stays below that of having made the rest.
#pragma once

#include "rewrite/engine.h"

typedef struct {
    Term mark;    // what is older belongs to the caller
    Term settled; // the top of the nursery after the last collection
} Collector;

enum { COLLECTOR_SLACK = 1 << 16 }; // words, few enough to stay in the cache

static inline Collector collector_start(const Engine *engine)
{
    return (Collector){engine->heap->nursery->top, engine->heap->nursery->top};
}

// Returns whether it collected.
static inline bool collector_poll(Collector *collector, const Engine *engine, Term *roots,
                                  size_t count)
{
    Nursery *nursery = engine->heap->nursery;
    uint64_t due = (uint64_t)collector->settled * 2 - collector->mark + COLLECTOR_SLACK + count;
    if (nursery->top < due && !engine->settings->collect_always)
        return false;
    nursery_collect(nursery, collector->mark, roots, count);
    collector->settled = nursery->top;
    return true;
}
