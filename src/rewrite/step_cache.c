#include "rewrite/step_cache.h"

enum { MOST_TERMS = 1 << 16, MOST_SUCCESSORS = 1 << 20 };

bool step_cache_find(const StepCache *cache, Term term, StepRange *range)
{
    uint32_t number = table_find(&cache->terms, &term, sizeof term);
    if (number == TABLE_ABSENT)
        return false;
    *range = (StepRange){number > 0 ? cache->ends.items[number - 1] : 0, cache->ends.items[number]};
    return true;
}

void step_cache_add(Arena *arena, StepCache *cache, Term term, const Terms *successors)
{
    if (cache->ends.count == MOST_TERMS ||
        cache->successors.count + successors->count > MOST_SUCCESSORS)
        return;
    VECTOR_RESERVE(arena, &cache->ends, 1);
    VECTOR_RESERVE(arena, &cache->successors, successors->count + 1);
    bool is_new = false;
    table_intern(arena, &cache->terms, &term, sizeof term, &is_new);
    if (!is_new)
        return;
    VECTOR_APPEND(arena, &cache->successors, successors->items, successors->count);
    VECTOR_PUSH(arena, &cache->ends, (uint32_t)cache->successors.count);
}
