// Between terms, outcomes and rows.
#include "space/expansion.h"

#include "term/build.h"
#include "term/collection.h"

// `outcome` is where the outcome on top of `fresh` begins.
static void add_elements(Expander *expander, size_t outcome, Term soup)
{
    Heap *heap = expander->engine->heap;
    const Shape *shape = &expander->shape;
    Indices *fresh = &expander->fresh;
    uint32_t count = collection_length(heap, shape->soup, soup);
    const Term *elements = count > 1 ? term_arguments(heap, soup) : &soup;
    size_t first = outcome + 1 + shape->outer_count;
    VECTOR_RESERVE(expander->arena, fresh, count);
    for (uint32_t i = 0; i < count; i++) {
        PartId part = expand_part_of(expander, shape->outer_count, elements[i]);
        size_t at = fresh->count++;
        for (; at > first && expand_precedes(expander, part, fresh->items[at - 1]); at--)
            fresh->items[at] = fresh->items[at - 1];
        fresh->items[at] = part;
    }
    fresh->items[outcome] += count;
}

static void add_part(Expander *expander, size_t outcome, uint32_t place, Term term)
{
    if (place == expander->shape.outer_count)
        add_elements(expander, outcome, term);
    else
        expander->fresh.items[outcome + 1 + place] = expand_part_of(expander, place, term);
}

static bool has_shape(const Expander *expander, Term state)
{
    const Heap *heap = expander->engine->heap;
    const Shape *shape = &expander->shape;
    if (shape->wrapper && term_symbol_id(heap, state) != shape->wrapper->id)
        return false;
    if (!shape->soup)
        return shape->wrapper != NULL;
    Term soup = shape->wrapper ? term_node(state)->arguments[shape->soup_position] : state;
    return shape->outer_count + collection_length(heap, shape->soup, soup) <= MOST_PARTS;
}

static void add_state(Expander *expander, size_t outcome, Term state)
{
    const Shape *shape = &expander->shape;
    if (!shape->wrapper) {
        add_elements(expander, outcome, state);
        return;
    }
    for (uint32_t i = 0; i < shape->wrapper->arity; i++)
        add_part(expander, outcome, shape_place(shape, i), term_node(state)->arguments[i]);
}

void expand_push_outcome(Expander *expander, const uint32_t *places, const Term *terms,
                         size_t count)
{
    Indices *fresh = &expander->fresh;
    size_t outcome = fresh->count;
    VECTOR_RESERVE(expander->arena, fresh, expander->shape.outer_count + 2);
    bool is_whole = count == 1 && places[0] == WHOLE_STATE;
    if (is_whole && !has_shape(expander, terms[0])) {
        fresh->items[fresh->count++] = OPAQUE_OUTCOME;
        fresh->items[fresh->count++] = store_intern(expander->engine->heap->store, terms[0]);
        return;
    }
    fresh->items[fresh->count++] = 0;
    for (uint32_t i = 0; i < expander->shape.outer_count; i++)
        fresh->items[fresh->count++] = KEPT_PART;
    if (is_whole)
        add_state(expander, outcome, terms[0]);
    for (size_t i = 0; !is_whole && i < count; i++)
        add_part(expander, outcome, places[i], terms[i]);
}

void expand_apply(Expander *expander, const Board *board, const uint32_t *outcome, bool keeps_rest,
                  Row *row)
{
    if (keeps_rest && expand_fits_lanes(expander, board, outcome) &&
        expand_apply_in_lanes(expander, board, outcome, row))
        return;
    row->parts.count = 0;
    row->is_opaque = outcome[0] == OPAQUE_OUTCOME;
    if (row->is_opaque) {
        VECTOR_PUSH(expander->arena, &row->parts, outcome[1]);
        return;
    }
    uint32_t outer_count = expander->shape.outer_count;
    size_t count = keeps_rest ? board->row.parts.count : outer_count;
    VECTOR_RESERVE(expander->arena, &row->parts, count + outcome[0] + 1);
    const PartId *old = board->row.parts.items;
    PartId *out = row->parts.items;
    for (uint32_t i = 0; i < outer_count; i++)
        *out++ = outcome[1 + i] == KEPT_PART ? old[i] : outcome[1 + i];

    const PartId *added = outcome + 1 + outer_count;
    const PartId *end = added + outcome[0];
    for (size_t i = outer_count; i < count; i++) {
        while (added < end && expand_precedes(expander, *added, old[i]))
            *out++ = *added++;
        *out = old[i];
        out += !bitset_has(board->taken, i);
    }
    while (added < end)
        *out++ = *added++;
    row->parts.count = (size_t)(out - row->parts.items);
}

void expand_set_row(Expander *expander, Term normal_form, Row *row)
{
    size_t outcome = expander->fresh.count;
    expand_push_outcome(expander, &(uint32_t){WHOLE_STATE}, &normal_form, 1);
    expand_apply(expander, &expander->state, expander->fresh.items + outcome, false, row);
    expander->fresh.count = outcome;
}

static SortId sort_of_soup(const Expander *expander, const Term *elements, uint32_t count,
                           bool is_ordinary)
{
    const Heap *heap = expander->engine->heap;
    const Shape *shape = &expander->shape;
    bool is_well_sorted = is_ordinary && shape->sorts[shape->outer_count] != shape->soup->kind;
    SortId sort = term_sort(heap, elements[0]);
    for (uint32_t i = 1; i < count; i++) {
        uint32_t step = signature_sort_step(heap->signature, shape->soup, 0, sort);
        sort = (SortId)signature_sort_step(heap->signature, shape->soup, step,
                                           term_sort(heap, elements[i]));
        if (is_well_sorted && sort == heap->steady_sorts[shape->soup->id].absorbing)
            break;
    }
    return sort;
}

// The elements are in order already, so this is what term_make would give. `taken` may be NULL.
static Term make_soup(Expander *expander, const Row *row, const uint64_t *taken, bool is_pending)
{
    Heap *heap = expander->engine->heap;
    const Symbol *soup = expander->shape.soup;
    uint32_t first = expander->shape.outer_count;
    Term term =
        nursery_allocate(heap->nursery, node_plain_words((uint32_t)row->parts.count - first));
    Node *node = term_node(term);
    const Part *parts = expander->caches.parts.items;
    uint32_t count = 0;
    unsigned traits = 0;
    bool repeats = false;
    Term last = NO_TERM;
    for (size_t i = first; i < row->parts.count; i++) {
        const Part *part = &parts[row->parts.items[i]];
        bool is_kept = !taken || !bitset_has(taken, i);
        node->arguments[count] = part->term;
        count += is_kept;
        traits |= part->traits;
        repeats |= is_kept & (part->term == last);
        last = is_kept ? part->term : last;
    }
    if (count < 2)
        return count == 1 ? last : heap->identities[soup->id];
    uint32_t flags = (is_pending && heap->is_defined[soup->id] ? NODE_PENDING : 0) |
                     (repeats ? NODE_REPEATS : 0);
    node->head =
        node_head(soup->id, sort_of_soup(expander, node->arguments, count, !(traits & TRAIT_ODD)));
    node->form = count << COUNT_SHIFT | flags | LAYOUT_PLAIN;
    return term;
}

Term expand_rest(Expander *expander, const Board *board)
{
    return make_soup(expander, &board->row, board->taken, false);
}

Term expand_row_term(Expander *expander, const Row *row, bool is_pending)
{
    if (row->is_opaque)
        return row->parts.items[0];
    Heap *heap = expander->engine->heap;
    const Shape *shape = &expander->shape;
    Term soup = shape->soup ? make_soup(expander, row, NULL, is_pending) : NO_TERM;
    if (!shape->wrapper)
        return soup;
    Term arguments[MOST_WRAPPED];
    for (uint32_t i = 0; i < shape->wrapper->arity; i++)
        arguments[i] =
            i == shape->soup_position
                ? soup
                : expander->caches.parts.items[row->parts.items[shape_place(shape, i)]].term;
    Term term = term_make(heap, shape->wrapper, arguments, shape->wrapper->arity);
    if (is_pending || !term_is_pending(term))
        return term;
    return term_settle(heap, term, NODE_PENDING | NODE_PENDING_BELOW, term_sort(heap, term));
}
