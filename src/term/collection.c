#include "term/collection.h"

#include "term/steady.h"

enum { LOCAL_POSITIONS = 16, FEW_PAIRS = 64 };

uint32_t collection_length(const Heap *heap, const Symbol *symbol, Term collection)
{
    if (assoc_heads(symbol, collection))
        return piece_length(collection);
    Term identity = heap->identities[symbol->id];
    return identity == NO_TERM || !term_equal(heap, collection, identity);
}

Term collection_at(const Heap *heap, const Symbol *symbol, Term collection, uint32_t position)
{
    assert(position < collection_length(heap, symbol, collection));
    (void)heap;
    return assoc_heads(symbol, collection) ? piece_element(collection, position) : collection;
}

// The piece was cut from `whole` since `mark`.
static inline Term finish_part(Heap *heap, Term piece, Term mark, Term whole, bool pending)
{
    unsigned possible = term_node(piece)->form | NODE_PENDING;
    unsigned flags = (term_node(whole)->form & possible) | (pending ? NODE_PENDING : 0);
    return assoc_from_piece(heap, piece, mark, flags);
}

static NEVER_INLINE Term slice_in_general(Heap *heap, const Symbol *symbol, Term collection,
                                          uint32_t start, uint32_t end, bool pending)
{
    if (start == end)
        return heap->identities[symbol->id];
    if (end - start == 1)
        return collection_at(heap, symbol, collection, start);
    if (end - start == piece_length(collection))
        return collection;
    Term mark = heap->nursery->top;
    Term piece;
    if (piece_is_leaf(collection) && end - start <= PLAIN_MOST)
        piece = leaf_cut(heap, collection, start, end);
    else if (symbol->axioms & AXIOM_COMM)
        piece = tree_slice(heap, collection, start, end);
    else
        piece = sequence_slice(heap, collection, start, end);
    return finish_part(heap, piece, mark, collection, pending);
}

static inline unsigned part_flags(Term whole, bool pending)
{
    return pending || term_is_pending(whole) ? NODE_PENDING : 0;
}

Term collection_slice(Heap *heap, const Symbol *symbol, Term collection, uint32_t start,
                      uint32_t end, bool pending)
{
    assert(start <= end && end <= collection_length(heap, symbol, collection));
    Term part = NO_TERM;
    if (end - start > 1) {
        uint32_t after = piece_length(collection) - end;
        if ((start == 0) != (after == 0))
            part = steady_drop(heap, collection, start > 0 ? SIDE_LEFT : SIDE_RIGHT, start + after,
                               part_flags(collection, pending));
    }
    return part != NO_TERM ? part : slice_in_general(heap, symbol, collection, start, end, pending);
}

// By insertion, since the positions are few, or else mostly ascend already.
static void sort_positions(uint32_t *sorted, const uint32_t *positions, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        uint32_t place = i;
        for (; place > 0 && sorted[place - 1] > positions[i]; place--)
            sorted[place] = sorted[place - 1];
        sorted[place] = positions[i];
    }
}

static Term leaf_without_each(Heap *heap, Term leaf, const uint32_t *ascending, uint32_t count)
{
    const Node *node = term_node(leaf);
    Term rest = heap_new_plain(heap, node_count(node) - count);
    Term *target = term_node(rest)->arguments;
    uint32_t start = 0;
    for (uint32_t i = 0; i < count; i++) {
        target = terms_copy(target, node->arguments + start, ascending[i] - start);
        start = ascending[i] + 1;
    }
    terms_copy(target, node->arguments + start, node_count(node) - start);
    leaf_describe_part(heap, rest, leaf);
    return rest;
}

static NEVER_INLINE Term without_in_general(Heap *heap, const Symbol *symbol, Term multiset,
                                            const uint32_t *positions, uint32_t count, bool pending)
{
    if (count == 0)
        return multiset;
    uint32_t left = collection_length(heap, symbol, multiset) - count;
    if (left == 0)
        return heap->identities[symbol->id];
    uint32_t local[LOCAL_POSITIONS];
    uint32_t *ascending = count <= LOCAL_POSITIONS ? local : heap_scratch(heap, count);
    sort_positions(ascending, positions, count);

    Term mark = heap->nursery->top;
    Term rest = multiset;
    if (assoc_is_short(multiset))
        rest = leaf_without_each(heap, multiset, ascending, count);
    else
        while (count > 0)
            rest = tree_without(heap, rest, ascending[--count]);
    return finish_part(heap, rest, mark, multiset, pending);
}

Term multiset_without(Heap *heap, const Symbol *symbol, Term multiset, const uint32_t *positions,
                      uint32_t count, bool pending)
{
    Term rest = NO_TERM;
    if ((count == 1 || count == 2) && assoc_heads(symbol, multiset)) {
        uint32_t one = positions[0];
        uint32_t other = positions[count - 1];
        rest = steady_without(heap, multiset, one < other ? one : other, one < other ? other : one,
                              part_flags(multiset, pending));
    }
    return rest != NO_TERM ? rest
                           : without_in_general(heap, symbol, multiset, positions, count, pending);
}

// `leaf` has room for more, but holds only `count` of the elements of `whole`.
static inline Term finish_leaf(Heap *heap, Term leaf, uint32_t count, Term whole, bool pending)
{
    Node *node = term_node(leaf);
    SymbolId symbol = node_symbol(term_node(whole));
    if (count < 2)
        return count == 1 ? node->arguments[0] : heap->identities[symbol];
    node->form = count << COUNT_SHIFT | LAYOUT_PLAIN;
    if (count <= PLAIN_MOST && steady_describe_part(heap, node, whole, part_flags(whole, pending)))
        return leaf;
    leaf_describe_part(heap, leaf, whole);
    Term piece = count > PLAIN_MOST ? tree_from_leaf(heap, leaf, 0, count) : leaf;
    return finish_part(heap, piece, leaf, whole, pending);
}

static Halves halve_leaf(Heap *heap, Term leaf, Term whole, bool pending)
{
    const Term *elements = leaf_elements(leaf);
    uint32_t length = piece_length(leaf);
    Term half = heap_new_plain(heap, length / 2);
    Term rest = heap_new_plain(heap, length);
    uint32_t pairs = 0;
    uint32_t singles = 0;
    for (uint32_t i = 0; i < length; i++) {
        if (i + 1 < length && elements[i] == elements[i + 1])
            term_node(half)->arguments[pairs++] = elements[i++];
        else
            term_node(rest)->arguments[singles++] = elements[i];
    }
    return (Halves){finish_leaf(heap, half, pairs, whole, pending),
                    finish_leaf(heap, rest, singles, whole, pending)};
}

// A few pairs are taken out of a tree. For many, it is quicker to go through all the elements.
Halves multiset_halve(Heap *heap, const Symbol *symbol, Term multiset, bool pending)
{
    assert(assoc_heads(symbol, multiset) && (term_node(multiset)->form & NODE_REPEATS));
    if (assoc_is_short(multiset))
        return halve_leaf(heap, multiset, multiset, pending);
    uint32_t length = piece_length(multiset);
    uint32_t positions[2 * FEW_PAIRS];
    Term half = heap_new_plain(heap, FEW_PAIRS);
    uint32_t taken = 0;
    for (uint32_t at = 0; (at = multiset_find_repeat(heap, symbol, multiset, at)) < length;) {
        if (taken == LENGTH_OF(positions))
            return halve_leaf(heap, leaf_of_piece(heap, multiset), multiset, pending);
        term_node(half)->arguments[taken / 2] = piece_element(multiset, at);
        positions[taken++] = at++;
        positions[taken++] = at++;
    }
    return (Halves){finish_leaf(heap, half, taken / 2, multiset, pending),
                    multiset_without(heap, symbol, multiset, positions, taken, pending)};
}

// The leaf of a multiset in which a search ends, and how many elements come before that leaf.
typedef struct {
    const Term *elements;
    uint32_t count;
    uint32_t offset;
} Run;

// Where a search is to end: at `element`, or else as multiset_seek says.
typedef struct {
    Term element;
    SymbolId top;
    Term key;
} Goal;

static inline bool is_before(const Heap *heap, Term element, Goal goal)
{
    if (goal.element != NO_TERM)
        return term_compare_quickly(heap, element, goal.element) < 0;
    SymbolId top = term_symbol_id(heap, element);
    if (top != goal.top || goal.key == NO_TERM)
        return top < goal.top;
    if (!term_is_small(element))
        return term_compare_quickly(heap, term_node(element)->arguments[0], goal.key) < 0;
    return term_compare_magnitude(heap, element, goal.key) < 0;
}

static inline Run find_run(const Heap *heap, const Symbol *symbol, const Term *multiset, Goal goal)
{
    if (!assoc_heads(symbol, *multiset))
        return (Run){multiset, collection_length(heap, symbol, *multiset), 0};
    Term piece = *multiset;
    uint32_t offset = 0;
    while (!piece_is_leaf(piece)) {
        const Branch *branch = term_branch(piece);
        bool is_right = is_before(heap, branch->pivot, goal);
        offset += is_right ? branch->seam : 0;
        piece = is_right ? branch->right : branch->left;
    }
    return (Run){leaf_elements(piece), piece_length(piece), offset};
}

uint32_t multiset_find(const Heap *heap, const Symbol *symbol, Term multiset, Term element)
{
    // In a short stored multiset, looking at the references is quicker than following any.
    if (assoc_heads(symbol, multiset) && term_is_interned(multiset) && term_is_interned(element) &&
        assoc_is_short(multiset)) {
        const Node *node = term_node(multiset);
        uint32_t position = 0;
        while (position < node_count(node) && node->arguments[position] != element)
            position++;
        return position;
    }
    Run run = find_run(heap, symbol, &multiset, (Goal){.element = element});
    uint32_t position = terms_search(heap, run.elements, run.count, &element);
    if (position < run.count && run.elements[position] == element)
        return run.offset + position;
    return collection_length(heap, symbol, multiset);
}

uint32_t multiset_seek(const Heap *heap, const Symbol *symbol, Term multiset, SymbolId top,
                       Term key)
{
    Goal goal = {.top = top, .key = key};
    Run run = find_run(heap, symbol, &multiset, goal);
    uint32_t low = 0;
    for (uint32_t high = run.count; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (is_before(heap, run.elements[middle], goal))
            low = middle + 1;
        else
            high = middle;
    }
    return run.offset + low;
}

static uint32_t find_repeat(Term piece, uint32_t start)
{
    const Node *node = term_node(piece);
    uint32_t length = piece_length(piece);
    if (!(node->form & NODE_REPEATS) || start >= length)
        return length;
    if (piece_is_leaf(piece)) {
        const Term *elements = leaf_elements(piece);
        while (start + 1 < length && elements[start] != elements[start + 1])
            start++;
        return start + 1 < length ? start : length;
    }
    const Branch *branch = term_branch(piece);
    uint32_t seam = branch->seam;
    if (start >= seam)
        return seam + find_repeat(branch->right, start - seam);
    uint32_t position = find_repeat(branch->left, start);
    if (position < seam)
        return position;
    if (branch->seam_repeats)
        return seam - 1;
    return seam + find_repeat(branch->right, 0);
}

uint32_t multiset_find_repeat(const Heap *heap, const Symbol *symbol, Term multiset, uint32_t start)
{
    if (!assoc_heads(symbol, multiset))
        return collection_length(heap, symbol, multiset);
    return find_repeat(multiset, start);
}
