// Meeting a part: its number, its place in the term order, and the needs that it fits.
#include "space/expansion.h"

#include "rewrite/machine.h"
#include "term/order.h"

enum { MOST_RANKED = 1024, MOST_RECENT = 1 << 18 };

bool expand_precedes_by_term(const Expander *expander, PartId first, PartId second)
{
    const Part *parts = expander->caches.parts.items;
    return term_compare(expander->engine->heap, parts[first].term, parts[second].term) < 0;
}

// The first elements get odd numbers, which rise as others come before them. Later ones get the
// even number of the gap that they fall in, where they seldom meet another of the same state.
static uint16_t rank(Expander *expander, PartId part, Term term)
{
    Caches *caches = &expander->caches;
    Indices *ranked = &caches->ranked;
    uint32_t low = 0;
    for (uint32_t high = (uint32_t)ranked->count; low < high;) {
        uint32_t middle = (low + high) / 2;
        Term other = caches->parts.items[ranked->items[middle]].term;
        if (term_compare(expander->engine->heap, other, term) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    if (ranked->count == MOST_RANKED)
        return (uint16_t)(2 * low);
    VECTOR_RESERVE(caches->arena, ranked, 1);
    for (size_t i = ranked->count++; i > low; i--) {
        ranked->items[i] = ranked->items[i - 1];
        caches->parts.items[ranked->items[i]].order += 2;
    }
    ranked->items[low] = part;
    return (uint16_t)(2 * low + 1);
}

typedef struct {
    const Need *need;
    Candidate fit;
    bool is_found;
} Fitting;

// A lane counts only if all solutions agree on it, and its binding is known by its reference.
static bool note_solution(void *context, const Term *bindings)
{
    Fitting *fitting = context;
    uint32_t value = 0;
    uint32_t care = 0;
    for (uint32_t i = 0; i < fitting->need->lane_count; i++) {
        uint32_t lane = ((1U << LANE_BITS) - 1) << LANE_BITS * fitting->need->lanes[i];
        value |= (uint32_t)(hash_mix(0, bindings[i]) >> 32) & lane;
        if (term_is_interned(bindings[i]) &&
            (!fitting->is_found || ((value ^ fitting->fit.value) & lane) == 0))
            care |= lane;
    }
    fitting->fit.care = fitting->is_found ? fitting->fit.care & care : care;
    fitting->fit.value = value;
    fitting->is_found = true;
    return fitting->fit.care == 0;
}

// Returns where the fits end.
static uint32_t find_fits(Expander *expander, PartKey key, uint32_t first_need, uint32_t end)
{
    Engine *engine = expander->engine;
    SymbolId top = term_symbol_id(engine->heap, key.term);
    for (uint32_t i = first_need; i < end; i++) {
        const Need *need = &expander->locality->needs.items[i];
        if (need->place != key.place || (need->top != ANY_SYMBOL && need->top != top))
            continue;
        Fitting fitting = {.need = need, .fit = {.link = i}, .is_found = !need->filter};
        if (need->filter)
            machine_query(engine->machine, need->filter, &key.term, note_solution, &fitting);
        if (fitting.is_found)
            VECTOR_PUSH(expander->caches.arena, &expander->caches.fits, fitting.fit);
    }
    VECTOR_RESERVE(expander->caches.arena, &expander->caches.fits, FIT_BLOCK);
    return (uint32_t)expander->caches.fits.count;
}

static void meet(Expander *expander, PartId id, PartKey key)
{
    const Heap *heap = expander->engine->heap;
    const Locality *locality = expander->locality;
    Caches *caches = &expander->caches;
    VECTOR_EXTEND(caches->arena, &caches->parts, id + 1);
    if (caches->parts.items[id].term != NO_TERM)
        return;
    Part part = {.term = key.term,
                 .sort = term_sort(heap, key.term),
                 .is_ordinary = term_has_sort(heap, key.term, expander->shape.sorts[key.place])};
    part.fits = (uint32_t)caches->fits.count;
    part.equation_fits = find_fits(expander, key, 0, locality->rule_need_count);
    part.fits_end =
        find_fits(expander, key, locality->rule_need_count, (uint32_t)locality->needs.count);
    for (uint32_t i = part.equation_fits; i < part.fits_end; i++)
        part.equation_needs |= locality_need_bit(caches->fits.items[i].link);
    if (key.place == expander->shape.outer_count)
        part.order = rank(expander, id, key.term);
    caches->parts.items[id] = part;
}

void expand_meet(Expander *expander, PartId part)
{
    meet(expander, part, part_index_key(expander->index, part));
}

void expand_learn_reading(Expander *expander, PartId part, uint32_t place, Reading reading)
{
    Part *known = &expander->caches.parts.items[part];
    bool is_read = !known->is_ordinary;
    if (place < expander->shape.outer_count)
        is_read |= reading.footprint->outer_places >> place & 1;
    else
        is_read |= footprint_reads(reading.footprint, expander->engine, known->term);
    known->known |= reading.bit;
    known->is_read |= is_read ? reading.bit : 0;
}

static RecentPart *recent_entry(const Caches *caches, PartKey key)
{
    uint64_t hash = hash_mix(0, (uint64_t)key.place << 32 | key.term);
    return &caches->recent.items[hash & (caches->recent.count - 1)];
}

PartId expand_part_of(Expander *expander, uint32_t place, Term term)
{
    Caches *caches = &expander->caches;
    PartKey key = {place, term};
    if (!term_is_interned(term))
        key.term = store_intern(expander->engine->heap->store, term);
    const RecentPart *recent = recent_entry(caches, key);
    if (recent->key.term == key.term && recent->key.place == place)
        return recent->part;

    PartId part = part_index_number(expander->index, key);
    meet(expander, part, key);
    size_t size = caches->recent.count;
    if (++caches->recent_misses > size / 2 && size < MOST_RECENT)
        VECTOR_EXTEND(caches->arena, &caches->recent, 4 * size);
    *recent_entry(caches, key) = (RecentPart){key, part};
    return part;
}
