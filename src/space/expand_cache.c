// Finding and remembering what a clause makes of some parts, and the rewrites inside a part.
#include "space/expansion.h"

#include "rewrite/machine.h"
#include "rewrite/successors.h"

enum {
    FIRST_ENTRIES = 64,
    TRIAL_MISSES = 4096, // after so many, a clause with few hits is not remembered for a while
    REST_MISSES = 16 * TRIAL_MISSES,
    LEAST_CACHE_BYTES = 16 << 20,
    CACHE_BYTES_PER_STATE = 16,
};

void expand_bound_caches(Expander *expander)
{
    Caches *caches = &expander->caches;
    size_t bytes = caches->pool.count * sizeof(uint32_t) + caches->fits.count * sizeof(Fit) +
                   caches->remembered.count * sizeof(Remembered);
    if (caches->pool.count > 0 && bytes < UINT32_MAX &&
        bytes < LEAST_CACHE_BYTES + CACHE_BYTES_PER_STATE * expander->expanded)
        return;
    arena_destroy(caches->arena);
    *caches = (Caches){0};
    caches->arena = arena_create(expander->arena);
    VECTOR_EXTEND(caches->arena, &caches->recent, FIRST_ENTRIES);
    VECTOR_EXTEND(caches->arena, &caches->remembered, FIRST_ENTRIES);
    VECTOR_PUSH(caches->arena, &caches->pool, 0); // so that no offset is 0
}

typedef struct {
    Expander *expander;
    const LocalClause *local;
} Asking;

static bool push_solution(void *context, const Term *outputs)
{
    const Asking *asking = context;
    const Indices *places = &asking->local->output_places;
    expand_push_outcome(asking->expander, places->items, outputs, places->count);
    return asking->local->clause->statement->form == STATEMENT_EQUATION;
}

static Outcomes compute(Expander *expander, const Board *board, const LocalClause *local)
{
    Engine *engine = expander->engine;
    Term mark = engine->heap->nursery->top;
    Term inputs[MOST_NEEDS + 1];
    for (uint32_t i = 0; i < local->need_count; i++)
        inputs[i] = expander->caches.parts.items[board->row.parts.items[board->chosen[i]]].term;
    if (local->reads_rest)
        inputs[local->need_count] = expand_rest(expander, board);
    uint32_t start = (uint32_t)expander->fresh.count;
    machine_query(engine->machine, local->query, inputs, push_solution, &(Asking){expander, local});
    nursery_release(engine->heap->nursery, mark);
    return (Outcomes){&expander->fresh, start, (uint32_t)expander->fresh.count};
}

static void enter(Remembered *entries, size_t size, Remembered entry)
{
    size_t i = entry.hash & (size - 1);
    while (entries[i].offset)
        i = (i + 1) & (size - 1);
    entries[i] = entry;
}

static void grow_remembered(Caches *caches)
{
    size_t size = 2 * caches->remembered.count;
    Remembered *entries = ARENA_ARRAY(caches->arena, Remembered, size);
    VECTOR_EACH (entry, &caches->remembered)
        if (entry->offset)
            enter(entries, size, *entry);
    VECTOR_RELEASE(caches->arena, &caches->remembered);
    caches->remembered.items = entries;
    caches->remembered.count = caches->remembered.capacity = size;
}

static void remember(Caches *caches, const uint32_t *key, uint32_t length, uint32_t hash,
                     Outcomes outcomes)
{
    if (2 * caches->remembered_count >= caches->remembered.count)
        grow_remembered(caches);
    Indices *pool = &caches->pool;
    uint32_t offset = (uint32_t)pool->count;
    uint32_t words = outcomes.end - outcomes.start;
    VECTOR_APPEND(caches->arena, pool, key, length);
    VECTOR_PUSH(caches->arena, pool, offset + length + 1 + words);
    if (words > 0)
        VECTOR_APPEND(caches->arena, pool, outcomes.words->items + outcomes.start, words);
    enter(caches->remembered.items, caches->remembered.count, (Remembered){hash, offset});
    caches->remembered_count++;
}

static bool is_worth_remembering(Payoff *payoff)
{
    if (payoff->rest > 0) {
        payoff->rest--;
        return false;
    }
    if (++payoff->misses == TRIAL_MISSES)
        *payoff = (Payoff){.rest = payoff->hits < TRIAL_MISSES / 4 ? REST_MISSES : 0};
    return true;
}

Outcomes expand_outcomes(Expander *expander, const Board *board, const LocalClause *local)
{
    if (local->reads_rest)
        return compute(expander, board, local);
    uint32_t key[MOST_NEEDS + 1];
    uint32_t length = local->need_count + 1;
    key[0] = local->number;
    uint64_t mixed = hash_mix(0, local->number);
    for (uint32_t i = 1; i < length; i++) {
        key[i] = board->row.parts.items[board->chosen[i - 1]];
        mixed = hash_mix(mixed, key[i]);
    }
    uint32_t hash = (uint32_t)mixed;

    Caches *caches = &expander->caches;
    Payoff *payoff = &expander->payoffs[local->number];
    size_t mask = caches->remembered.count - 1;
    for (size_t i = hash & mask; caches->remembered.items[i].offset; i = (i + 1) & mask) {
        Remembered entry = caches->remembered.items[i];
        const uint32_t *known = caches->pool.items + entry.offset;
        uint32_t same = 0;
        while (entry.hash == hash && same < length && known[same] == key[same])
            same++;
        if (same == length) {
            payoff->hits++;
            return (Outcomes){&caches->pool, entry.offset + length + 1, known[length]};
        }
    }
    Outcomes outcomes = compute(expander, board, local);
    if (is_worth_remembering(payoff))
        remember(caches, key, length, hash, outcomes);
    return outcomes;
}

typedef struct {
    Expander *expander;
    uint32_t place;
    uint32_t reach;
} Moving;

static bool push_move(void *context, const Rewrite *rewrite)
{
    Moving *moving = context;
    Expander *expander = moving->expander;
    Term result = engine_reduce(expander->engine, rewrite->result);
    VECTOR_PUSH(expander->arena, &expander->fresh, rewrite->depth);
    VECTOR_PUSH(expander->arena, &expander->fresh, rewrite->rule->index);
    expand_push_outcome(expander, &moving->place, &result, 1);
    moving->reach = rewrite->depth + 1;
    return false;
}

void expand_find_moves(Expander *expander, PartId part, uint32_t place)
{
    Caches *caches = &expander->caches;
    Indices *fresh = &expander->fresh;
    Nursery *nursery = expander->engine->heap->nursery;
    Term mark = nursery->top;
    size_t start = fresh->count;
    Moving moving = {expander, place, 0};
    if (!shape_is_frozen(&expander->shape, place))
        successors_each(expander->engine, caches->parts.items[part].term, push_move, &moving);
    nursery_release(nursery, mark);
    VECTOR_PUSH(expander->arena, fresh, NO_MOVE);

    uint32_t offset = (uint32_t)caches->pool.count;
    VECTOR_APPEND(caches->arena, &caches->pool, fresh->items + start, fresh->count - start);
    fresh->count = start;
    caches->parts.items[part].moves = offset;
    caches->parts.items[part].reach = moving.reach;
}
