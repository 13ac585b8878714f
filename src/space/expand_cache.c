// Finding and remembering what a clause makes of some parts, and the rewrites inside a part.
#include "space/expansion.h"

#include "rewrite/machine.h"
#include "rewrite/successors.h"

enum {
    FIRST_RECENT = 64,
    STRESSED_CACHE_BYTES = 1 << 10,
    LEAST_CACHE_BYTES = 16 << 20,
    CACHE_BYTES_PER_STATE = 16
};

void expand_bound_caches(Expander *expander)
{
    Caches *caches = &expander->caches;
    size_t bytes = recall_bytes(&caches->recall) +
                   (caches->moves.count + caches->fits.count) * sizeof(uint32_t);
    size_t least = expander->is_stressed ? STRESSED_CACHE_BYTES : LEAST_CACHE_BYTES;
    if (caches->recent.count > 0 && bytes < UINT32_MAX &&
        bytes < least + CACHE_BYTES_PER_STATE * expander->expanded)
        return;
    arena_destroy(caches->arena);
    *caches = (Caches){0};
    caches->arena = arena_create(expander->arena);
    caches->recall = recall_create(caches->arena);
    VECTOR_EXTEND(caches->arena, &caches->recent, FIRST_RECENT);
}

typedef struct {
    Expander *expander;
    const LocalClause *local;
    bool has_leaked;
} Asking;

static bool push_solution(void *context, const Term *outputs)
{
    Asking *asking = context;
    const Footprint *footprint = asking->local->reading.footprint;
    const Indices *places = &asking->local->output_places;
    for (size_t i = 0; footprint && i < places->count; i++)
        asking->has_leaked |= footprint_has_leaked(footprint, outputs[i]);
    expand_push_outcome(asking->expander, places->items, outputs, places->count);
    return asking->local->clause->statement->form == STATEMENT_EQUATION;
}

static Outcomes compute(Asking *asking, const Board *board)
{
    Expander *expander = asking->expander;
    const LocalClause *local = asking->local;
    Engine *engine = expander->engine;
    Term mark = engine->heap->nursery->top;
    Term inputs[MOST_NEEDS + 1];
    for (uint32_t i = 0; i < local->need_count; i++)
        inputs[i] = expander->caches.parts.items[board->row.parts.items[board->chosen[i]]].term;
    if (local->reads_rest)
        inputs[local->need_count] = expand_rest(expander, board);
    uint32_t start = (uint32_t)expander->fresh.count;
    machine_query(engine->machine, local->query, inputs, push_solution, asking);
    nursery_release(engine->heap->nursery, mark);
    return (Outcomes){&expander->fresh, start, (uint32_t)expander->fresh.count};
}

// Ends a key, which has `length` words so far, with the parts from `first` on that are read.
static RecallKey key_by_reading(Expander *expander, const Board *board, uint32_t user,
                                Reading reading, uint32_t length, uint32_t first)
{
    const PartId *row = board->row.parts.items;
    uint32_t outer_count = expander->shape.outer_count;
    VECTOR_EXTEND(expander->arena, &expander->key, length + board->row.parts.count + 1);
    uint32_t *key = expander->key.items;
    bool has_others = false;
    for (uint32_t i = first; i < board->row.parts.count; i++) {
        const Part *part = &expander->caches.parts.items[row[i]];
        if (!(part->known & reading.bit))
            expand_learn_reading(expander, row[i], i < outer_count ? i : outer_count, reading);
        bool is_there = !bitset_has(board->taken, i);
        bool is_read = part->is_read & reading.bit;
        key[length] = row[i];
        length += is_there & is_read;
        has_others |= is_there & !is_read & (i >= outer_count);
    }
    key[0] = recall_tag(user, length, has_others);
    return recall_key(key, length);
}

static RecallKey key_of_choice(Expander *expander, const Board *board, const LocalClause *local)
{
    uint32_t length = local->need_count + 1;
    uint32_t *key = expander->key.items;
    for (uint32_t i = 1; i < length; i++)
        key[i] = board->row.parts.items[board->chosen[i - 1]];
    if (local->reads_rest)
        return key_by_reading(expander, board, local->number, local->reading, length,
                              expander->shape.outer_count);
    key[0] = recall_tag(local->number, length, false);
    return recall_key(key, length);
}

Outcomes expand_outcomes(Expander *expander, const Board *board, const LocalClause *local)
{
    Asking asking = {.expander = expander, .local = local};
    Payoff *payoff = &expander->payoffs[local->number];
    if ((local->reads_rest && !local->reading.footprint) || payoff_is_resting(payoff))
        return compute(&asking, board);
    Recall *recall = &expander->caches.recall;
    RecallKey key = key_of_choice(expander, board, local);
    uint32_t known = recall_find(recall, key);
    if (known) {
        payoff->hits++;
        return (Outcomes){&recall->pool, known + 1, recall->pool.items[known]};
    }
    payoff_miss(payoff);
    Outcomes outcomes = compute(&asking, board);
    if (!asking.has_leaked)
        recall_add(recall, key, expander->fresh.items + outcomes.start,
                   outcomes.end - outcomes.start);
    return outcomes;
}

bool expander_test(Expander *expander, const Labeller *labeller, Favourite favourite)
{
    Reading reading = favourite.reading;
    bool is_keyed = reading.footprint && !expander->state.row.is_opaque;
    uint32_t user =
        expander->locality->clause_count + (is_keyed ? (uint32_t)__builtin_ctz(reading.bit) : 0);
    Payoff *payoff = &expander->payoffs[user];
    if (!is_keyed || payoff_is_resting(payoff))
        return labeller->test(expander->engine, labeller->context, expander_term(expander),
                              favourite.prop);
    Recall *recall = &expander->caches.recall;
    RecallKey key = key_by_reading(expander, &expander->state, user, reading, 1, 0);
    uint32_t known = recall_find(recall, key);
    if (known) {
        payoff->hits++;
        return recall->pool.items[known + 1];
    }
    payoff_miss(payoff);
    uint32_t holds = expander_test(expander, labeller, (Favourite){.prop = favourite.prop});
    recall_add(recall, key, &holds, 1);
    return holds;
}

typedef struct {
    Expander *expander;
    uint32_t place;
    size_t start; // of the moves on `fresh`
} Moving;

static bool push_move(void *context, const Rewrite *rewrite)
{
    Moving *moving = context;
    Expander *expander = moving->expander;
    Term result = engine_reduce(expander->engine, rewrite->result);
    VECTOR_PUSH(expander->arena, &expander->fresh, rewrite->depth);
    VECTOR_PUSH(expander->arena, &expander->fresh, rewrite->rule->index);
    expand_push_outcome(expander, &moving->place, &result, 1);
    expander->fresh.items[moving->start] = rewrite->depth;
    return false;
}

void expand_find_moves(Expander *expander, PartId part, uint32_t place)
{
    Caches *caches = &expander->caches;
    Indices *fresh = &expander->fresh;
    Nursery *nursery = expander->engine->heap->nursery;
    Term mark = nursery->top;
    size_t start = fresh->count;
    VECTOR_PUSH(expander->arena, fresh, 0);
    Moving moving = {expander, place, start};
    successors_each(expander->engine, caches->parts.items[part].term, push_move, &moving);
    nursery_release(nursery, mark);

    Part *known = &caches->parts.items[part];
    if (fresh->count > start + 1) {
        VECTOR_PUSH(expander->arena, fresh, NO_MOVE);
        known->moves = (uint32_t)caches->moves.count;
        VECTOR_APPEND(caches->arena, &caches->moves, fresh->items + start, fresh->count - start);
        known->traits |= TRAIT_MOBILE;
    }
    known->traits ^= TRAIT_MAY_BE_MOBILE;
    fresh->count = start;
}
