// Meeting a part: its number, its place in the term order, and the needs that it fits.
#include "space/expansion.h"

#include "rewrite/inert.h"
#include "rewrite/machine.h"
#include "term/order.h"

enum { FEW_RANKED = 3, MOST_RANKED = 1024, MOST_RECENT = 1 << 18 };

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
    if (ranked->count == (expander->is_stressed ? FEW_RANKED : MOST_RANKED))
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
    uint32_t hashes;
    bool is_found;
} Fitting;

// A hash counts only if all solutions agree on it, and the binding is known by its reference.
static bool note_solution(void *context, const Term *bindings)
{
    Fitting *fitting = context;
    uint32_t hashes = 0;
    for (uint32_t i = 0; i < fitting->need->shared_count; i++) {
        uint32_t byte = (uint32_t)UINT8_MAX << HASH_BITS * fitting->need->bytes[i];
        uint32_t hash = ((uint32_t)(hash_mix(0, bindings[i]) >> 32) | KNOWN_HASHES) & byte;
        if (term_is_interned(bindings[i]) &&
            (!fitting->is_found || hash == (fitting->hashes & byte)))
            hashes |= hash;
    }
    fitting->hashes = hashes;
    fitting->is_found = true;
    return hashes == 0;
}

static void try_need(Expander *expander, Part *part, uint32_t number)
{
    Caches *caches = &expander->caches;
    const Need *need = &expander->locality->needs.items[number];
    Fitting fitting = {.need = need, .is_found = !need->filter};
    if (need->filter)
        machine_query(expander->engine->machine, need->filter, &part->term, note_solution,
                      &fitting);
    if (!fitting.is_found)
        return;
    uint32_t group = number / NEEDS_PER_GROUP;
    *(group == 0 ? &part->fits : &caches->fits.items[part->more + group - 1]) |=
        locality_need_bit(number);
    if (number >= expander->locality->rule_need_count)
        part->equation_needs |= locality_need_bit(number);
    if (need->shared_count > 0) {
        VECTOR_EXTEND(caches->arena, &caches->fits, part->more + need->slot + 1);
        caches->fits.items[part->more + need->slot] = fitting.hashes;
    }
}

static void meet(Expander *expander, PartId id, PartKey key)
{
    Engine *engine = expander->engine;
    const Locality *locality = expander->locality;
    Caches *caches = &expander->caches;
    VECTOR_EXTEND(caches->arena, &caches->parts, id + 1);
    if (caches->parts.items[id].term != NO_TERM)
        return;
    SymbolId top = term_symbol_id(engine->heap, key.term);
    Part part = {.term = key.term, .more = (uint32_t)caches->fits.count};
    if (!term_has_sort(engine->heap, key.term, expander->shape.sorts[key.place]))
        part.traits |= TRAIT_ODD;
    if (!inert_throughout(engine, key.term) && !shape_is_frozen(&expander->shape, key.place))
        part.traits |= TRAIT_MAY_BE_MOBILE;
    VECTOR_EXTEND(caches->arena, &caches->fits, part.more + locality->more_groups);
    for (uint32_t i = 0; i < locality->needs.count; i++) {
        const Need *need = &locality->needs.items[i];
        if (need->place == key.place && (need->top == ANY_SYMBOL || need->top == top))
            try_need(expander, &part, i);
    }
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
    bool is_read = known->traits & TRAIT_ODD;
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
