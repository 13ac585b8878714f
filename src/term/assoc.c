#include "term/assoc.h"

#include "term/steady.h"

enum {
    LOCAL_ELEMENTS = 32,
    INSERTION_COST = 32, // putting one element into a tree costs as much as copying so many
};

// What the arguments of a new collection add up to.
typedef struct {
    const Symbol *symbol;
    const Term *arguments;
    uint32_t count;
    Term identity; // NO_TERM unless it is one on both sides

    size_t length;
    uint32_t longest, longest_length; // the argument that has the most elements
    SortId sort;
    unsigned flags;
} Sum;

static inline bool is_identity(const Heap *heap, Term identity, Term term)
{
    return identity != NO_TERM && term_equal(heap, term, identity);
}

// Since joining sorts is associative, no part's elements need be looked at.
static inline void add_up(const Heap *heap, Sum *sum)
{
    for (uint32_t i = 0; i < sum->count; i++) {
        Term part = sum->arguments[i];
        uint32_t length = 1;
        SortId sort;
        if (assoc_heads(sum->symbol, part)) {
            length = piece_length(part);
            sort = piece_sort(heap, part);
            sum->flags |= term_node(part)->form & ELEMENT_FLAGS;
        } else if (is_identity(heap, sum->identity, part)) {
            continue;
        } else {
            sort = term_sort(heap, part);
            sum->flags |= argument_flags(part);
        }
        sum->sort = sum->length ? sort_of_join(heap, sum->symbol, sum->sort, sort) : sort;
        sum->length += length;
        if (length > sum->longest_length) {
            sum->longest = i;
            sum->longest_length = length;
        }
    }
    if (sum->flags & NODE_PENDING_BELOW)
        sum->flags |= NODE_PENDING;
}

// Writes the elements of the arguments from `start` up to `end`, and returns their end.
static inline Term *gather(const Heap *heap, const Sum *sum, uint32_t start, uint32_t end,
                           Term *target)
{
    for (uint32_t i = start; i < end; i++) {
        Term part = sum->arguments[i];
        if (assoc_heads(sum->symbol, part))
            target = piece_flatten(part, target);
        else if (!is_identity(heap, sum->identity, part))
            *target++ = part;
    }
    return target;
}

// Completes a plain node that holds all the elements.
static inline Term finish(Heap *heap, const Sum *sum, Term plain)
{
    Node *node = term_node(plain);
    node->head = node_head(sum->symbol->id, sum->sort);
    node->form |= sum->flags;
    if (sum->length <= PLAIN_MOST)
        return plain;
    return assoc_from_piece(heap, tree_from_leaf(heap, plain, 0, node_count(node)), plain,
                            sum->flags);
}

Term assoc_copy_piece(Heap *heap, Term piece)
{
    if (piece_is_flat(piece) || piece_length(piece) < TREE_LEAST)
        return leaf_of_piece(heap, piece);
    Term copy = heap_copy(heap, piece);
    Node *node = term_node(copy);
    node->head = node_head(node_symbol(node), piece_sort(heap, piece));
    node->form &= ~(uint32_t)NODE_LOWERED;
    return copy;
}

static Term join_sequences(Heap *heap, const Sum *sum)
{
    Term mark = heap->nursery->top;
    Term sequence = NO_TERM;
    for (uint32_t i = 0; i < sum->count; i++) {
        Term part = sum->arguments[i];
        if (assoc_heads(sum->symbol, part))
            sequence = sequence_join(heap, sequence, part);
        else if (!is_identity(heap, sum->identity, part))
            sequence = sequence_join(heap, sequence, leaf_of_element(heap, sum->symbol, part));
    }
    return assoc_from_piece(heap, sequence, mark, sum->flags);
}

static inline Term make_list(Heap *heap, const Sum *sum)
{
    if (sum->length > PLAIN_MOST && sum->count < sum->length / 8)
        return join_sequences(heap, sum);
    Term list = heap_new_plain(heap, sum->length);
    gather(heap, sum, 0, sum->count, term_node(list)->arguments);
    return finish(heap, sum, list);
}

// A left identity vanishes wherever something follows it, and so stays only at the very end.
static Term make_lopsided_list(Heap *heap, Sum *sum)
{
    Term identity = heap->identities[sum->symbol->id];
    uint32_t length = checked_length(sum->length, COUNT_MAX);
    uint32_t stays = sum->symbol->axioms & AXIOM_LEFT_ID ? length - 1 : 0;
    Term *elements = heap_scratch(heap, length);
    gather(heap, sum, 0, sum->count, elements);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < length; i++)
        if (i == stays || !is_identity(heap, identity, elements[i]))
            elements[kept++] = elements[i];
    if (kept == 1)
        return elements[0];
    *sum = (Sum){sum->symbol, elements, kept, .flags = heap_top_flags(heap, sum->symbol->id)};
    add_up(heap, sum);
    return make_list(heap, sum);
}

// The elements of all the arguments but the longest are sorted, and then merged into that one.
static inline Term make_multiset(Heap *heap, Sum *sum)
{
    Term base = sum->arguments[sum->longest];
    uint32_t added = checked_length(sum->length, LENGTH_MAX) - sum->longest_length;
    Term local[2 * LOCAL_ELEMENTS];
    Term *others = added <= LOCAL_ELEMENTS ? local : heap_scratch(heap, 2 * (size_t)added);
    Term *end = gather(heap, sum, 0, sum->longest, others);
    end = gather(heap, sum, sum->longest + 1, sum->count, end);
    if (added > 1 && sum->count > 2 && terms_sort(heap, others, added, end))
        sum->flags |= NODE_REPEATS;

    const Term *elements = &base;
    if (sum->longest_length > 1) {
        if (!assoc_is_short(base) && added <= 1 + sum->longest_length / INSERTION_COST) {
            Term mark = heap->nursery->top;
            return assoc_from_piece(heap, tree_with_each(heap, base, others, added), mark,
                                    sum->flags);
        }
        elements = leaf_elements(piece_is_leaf(base) ? base : leaf_of_piece(heap, base));
    }
    Term multiset = heap_new_plain(heap, sum->length);
    Term *target = term_node(multiset)->arguments;
    if (terms_merge(heap, elements, sum->longest_length, others, added, target))
        sum->flags |= NODE_REPEATS;
    return finish(heap, sum, multiset);
}

static NEVER_INLINE Term make_in_general(Heap *heap, const Symbol *symbol, const Term *arguments,
                                         uint32_t count)
{
    unsigned sides = symbol->axioms & AXIOM_ID;
    Sum sum = {symbol, arguments, count, .flags = heap_top_flags(heap, symbol->id)};
    sum.identity = sides == AXIOM_ID ? heap->identities[symbol->id] : NO_TERM;
    add_up(heap, &sum);
    if (sum.length == 0)
        return heap->identities[symbol->id];
    if (sum.length == sum.longest_length)
        return arguments[sum.longest];
    if (symbol->axioms & AXIOM_COMM)
        return make_multiset(heap, &sum);
    return sides && sides != AXIOM_ID ? make_lopsided_list(heap, &sum) : make_list(heap, &sum);
}

static inline Term make_pair(Heap *heap, const Symbol *symbol, Term left, Term right)
{
    int order = symbol->axioms & AXIOM_COMM ? term_compare_quickly(heap, left, right) : -1;
    SortId sort = sort_of_join(heap, symbol, term_sort(heap, left), term_sort(heap, right));
    Term pair = heap_new_plain(heap, 2);
    Node *node = term_node(pair);
    node->head = node_head(symbol->id, sort);
    node->form |= heap_top_flags(heap, symbol->id) | argument_flags(left) | argument_flags(right) |
                  (order == 0 ? NODE_REPEATS : 0);
    node->arguments[0] = order > 0 ? right : left;
    node->arguments[1] = order < 0 ? right : left;
    return pair;
}

// The usual cases of two arguments; NO_TERM for the others.
static inline Term make_quickly(Heap *heap, const Symbol *symbol, Term left, Term right)
{
    Term identity = heap->identities[symbol->id];
    if (identity != NO_TERM) {
        if ((symbol->axioms & AXIOM_ID) != AXIOM_ID)
            return NO_TERM;
        if (term_equal(heap, left, identity))
            return right;
        if (term_equal(heap, right, identity))
            return left;
    }
    bool left_is_long = assoc_heads(symbol, left);
    if (!left_is_long && !assoc_heads(symbol, right))
        return make_pair(heap, symbol, left, right);
    if (left_is_long && assoc_heads(symbol, right))
        return symbol->axioms & AXIOM_COMM ? steady_merge(heap, symbol, left, right) : NO_TERM;
    Term collection = left_is_long ? left : right;
    Term element = left_is_long ? right : left;
    return steady_add(heap, symbol, collection, left_is_long ? SIDE_RIGHT : SIDE_LEFT, element);
}

Term assoc_make(Heap *heap, const Symbol *symbol, const Term *arguments, uint32_t count)
{
    Term term = count == 2 ? make_quickly(heap, symbol, arguments[0], arguments[1]) : NO_TERM;
    return term != NO_TERM ? term : make_in_general(heap, symbol, arguments, count);
}
