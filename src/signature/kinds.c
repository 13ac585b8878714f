// Sorts, and their grouping into kinds: the connected components of the subsort graph.
#include "base/guard.h"
#include "signature/draft.h"

// Each sort may turn out to need a kind of its own.
enum { SORT_LIMIT = 1 << (SORT_BITS - 1) };

SortId builder_add_sort(SignatureBuilder *builder, const Name *name, Span span)
{
    Signature *signature = builder->signature;
    SortId known = signature_find_sort(signature, name);
    if (known != NO_SORT)
        return known;
    if (signature->sorts.count == SORT_LIMIT) {
        if (!builder->has_too_many_sorts)
            draft_warn(builder, span, "a module can have at most %d sorts.", SORT_LIMIT);
        builder->has_too_many_sorts = true;
        return 0;
    }
    VECTOR_PUSH(builder->arena, &signature->sorts, (Sort){.name = name, .kind = NO_SORT});
    VECTOR_PUSH(builder->arena, &builder->sort_spans, span);
    return (SortId)table_intern(builder->arena, &signature->sort_names, &name, sizeof(Name *),
                                NULL);
}

void builder_add_subsort(SignatureBuilder *builder, SortId lower, SortId upper, Span span)
{
    Sort *sorts = builder->signature->sorts.items;
    VECTOR_PUSH(builder->arena, &sorts[upper].subsorts, lower);
    VECTOR_PUSH(builder->arena, &sorts[lower].supersorts, upper);
    builder->sort_spans.items[lower] = span;
}

// Puts all that is connected to `id` into `kind`, and returns how many sorts were new. The order of
// this walk is the order in which Maude prints a kind's maximal sorts.
static size_t claim_component(SignatureBuilder *builder, SortId id, SortId kind)
{
    Sort *sorts = builder->signature->sorts.items;
    Sort *sort = &sorts[id];
    if (sort->kind != NO_SORT)
        return 0;
    guard_check_depth();
    sort->kind = kind;
    size_t count = 1;
    VECTOR_EACH (lower, &sort->subsorts)
        count += claim_component(builder, *lower, kind);
    if (sort->supersorts.count == 0)
        VECTOR_PUSH(builder->arena, &sorts[kind].subsorts, id);
    VECTOR_EACH (upper, &sort->supersorts)
        count += claim_component(builder, *upper, kind);
    return count;
}

// A topological sort from the top, which leaves out whatever is on or below a cycle. `placed`
// counts, by SortId, the supersorts that have their place.
static void order_members(SignatureBuilder *builder, SortId kind, uint32_t *placed)
{
    Sort *sorts = builder->signature->sorts.items;
    SortList *members = &sorts[kind].members;
    VECTOR_PUSH(builder->arena, members, kind);
    for (size_t i = 0; i < members->count; i++)
        VECTOR_EACH (lower, &sorts[members->items[i]].subsorts)
            if (++placed[*lower] >= sorts[*lower].supersorts.count)
                VECTOR_PUSH(builder->arena, members, *lower);
}

static bool is_unplaced(const Sort *sorts, const uint32_t *placed, SortId sort)
{
    return placed[sort] < sorts[sort].supersorts.count;
}

static SortId unplaced_supersort(const Sort *sorts, const uint32_t *placed, SortId sort)
{
    const SortId *upper = sorts[sort].supersorts.items;
    while (!is_unplaced(sorts, placed, *upper))
        upper++;
    return *upper;
}

// An unplaced sort has an unplaced supersort, so climbing long enough ends on a cycle.
static void report_cycle(const SignatureBuilder *builder, SortId kind, const uint32_t *placed)
{
    const Sort *sorts = builder->signature->sorts.items;
    SortId start = 0;
    while (sorts[start].kind != kind || !is_unplaced(sorts, placed, start))
        start++;
    for (size_t i = 0; i < builder->sort_spans.count; i++)
        start = unplaced_supersort(sorts, placed, start);

    Text cycle = {.arena = builder->arena};
    SortId sort = start;
    do {
        text_format(&cycle, "%s < ", sorts[sort].name->text);
        sort = unplaced_supersort(sorts, placed, sort);
    } while (sort != start);
    draft_warn(builder, builder->sort_spans.items[start], "the subsorts form a cycle: %s%s.",
               text_string(&cycle), sorts[start].name->text);
}

static bool add_kind(SignatureBuilder *builder, SortId first, uint32_t *placed)
{
    Signature *signature = builder->signature;
    SortId kind = (SortId)signature->sorts.count;
    VECTOR_PUSH(builder->arena, &signature->sorts, (Sort){.kind = kind});
    VECTOR_PUSH(builder->arena, &signature->kinds, kind);
    size_t count = claim_component(builder, first, kind);
    order_members(builder, kind, placed);
    if (signature->sorts.items[kind].members.count == count + 1)
        return true;
    report_cycle(builder, kind, placed);
    return false;
}

static void close_order(SignatureBuilder *builder, SortId kind, uint16_t *sort_index)
{
    Sort *sorts = builder->signature->sorts.items;
    size_t words = bitset_words(builder->signature->sorts.count);
    const SortList *members = &sorts[kind].members;
    for (size_t i = members->count; i-- > 0;) {
        SortId id = members->items[i];
        uint64_t *below = ARENA_ARRAY(builder->arena, uint64_t, words);
        bitset_add(below, id);
        VECTOR_EACH (lower, &sorts[id].subsorts)
            for (size_t word = 0; word < words; word++)
                below[word] |= sorts[*lower].below[word];
        sorts[id].below = below;
        sort_index[id] = (uint16_t)i;
    }
}

const Signature *builder_close_sorts(SignatureBuilder *builder)
{
    if (builder->has_too_many_sorts)
        return NULL;
    Signature *signature = builder->signature;
    SortId declared = (SortId)signature->sorts.count;
    uint32_t *placed = ARENA_ARRAY(builder->arena, uint32_t, declared);
    for (SortId sort = 0; sort < declared; sort++)
        if (signature->sorts.items[sort].kind == NO_SORT && !add_kind(builder, sort, placed))
            return NULL;

    uint16_t *sort_index = ARENA_ARRAY(builder->arena, uint16_t, signature->sorts.count);
    VECTOR_EACH (kind, &signature->kinds)
        close_order(builder, *kind, sort_index);
    signature->sort_index = sort_index;

    // One more entry counts the ranks that have been given.
    signature->variable_rank = ARENA_ARRAY(builder->arena, uint32_t, signature->sorts.count + 1);
    return signature;
}
