// Quick ways to change a steady collection: one that has no pending element, and the sort that
// nearly all collections of its symbol have. Adding or taking a usual element then leaves the sort
// as it is, and only words are copied. For src/term/ alone.
//
// Each function gives NO_TERM where it does not apply, and else what the general one would.
#pragma once

#include "term/assoc.h"
#include "term/sequence.h"
#include "term/sorted.h"

static inline bool is_steady(const SteadySort *steady, const Node *node)
{
    return node->head == steady->head && !(node->form & (NODE_PENDING_BELOW | NODE_LOWERED));
}

static inline bool is_usual(const Heap *heap, const SteadySort *steady, Term element)
{
    return bitset_has(steady->elements, term_sort(heap, element));
}

static inline Term steady_new_leaf(Heap *heap, const SteadySort *steady, uint32_t count,
                                   unsigned flags)
{
    Term leaf = nursery_allocate(heap->nursery, node_plain_words(count));
    *term_node(leaf) = (Node){steady->head, count << COUNT_SHIFT | flags | LAYOUT_PLAIN};
    return leaf;
}

// The plain node in which a list or short multiset begins or ends, if that is steady; or NULL.
static inline const Node *steady_end(const SteadySort *steady, Term collection, Side end)
{
    const Node *node = term_node(collection);
    if (node_layout(node) == LAYOUT_PLAIN)
        return node_count(node) < PLAIN_MOST ? node : NULL;
    Term leaf = sequence_end_leaf(collection, end);
    if (leaf == NO_TERM || !is_steady(steady, term_node(leaf)))
        return NULL;
    return node_count(term_node(leaf)) < LEAF_ELEMENTS ? term_node(leaf) : NULL;
}

static inline Term steady_patch(Heap *heap, Term tree, Side side, Term piece, uint32_t growth)
{
    Term copy = nursery_allocate(heap->nursery, BRANCH_WORDS);
    Branch *branch = (void *)term_node(copy);
    *branch = *term_branch(tree);
    *(side == SIDE_LEFT ? &branch->left : &branch->right) = piece;
    branch->seam += side == SIDE_LEFT ? growth : 0;
    branch->length += growth;
    return copy;
}

// `collection` with `leaf` for its steady_end, which is longer by `growth`, modulo 2^32.
static inline Term steady_replace_end(Heap *heap, Term collection, Side end, Term leaf,
                                      uint32_t growth, unsigned flags)
{
    Term result = leaf;
    if (!piece_is_flat(collection)) {
        const Branch *top = term_branch(collection);
        if (end == SIDE_RIGHT && top->height == HOLDS_FRONT)
            result = steady_patch(heap, top->right, end, result, growth);
        result = steady_patch(heap, collection, end, result, growth);
    }
    term_node(result)->form = (term_node(result)->form & ~(uint32_t)NODE_PENDING) | flags;
    return result;
}

// As term_make, for one element and a collection, at that end if it is a list.
static inline Term steady_add(Heap *heap, const Symbol *symbol, Term collection, Side end,
                              Term element)
{
    const SteadySort *steady = &heap->steady_sorts[symbol->id];
    if (!is_steady(steady, term_node(collection)) || !is_usual(heap, steady, element) ||
        term_is_pending(element) || piece_length(collection) == LENGTH_MAX)
        return NO_TERM;
    const Node *old = steady_end(steady, collection, end);
    if (!old)
        return NO_TERM;
    uint32_t count = node_count(old);
    uint32_t position = end == SIDE_LEFT ? 0 : count;
    unsigned repeats = old->form & NODE_REPEATS;
    if (symbol->axioms & AXIOM_COMM) {
        position = terms_search(heap, old->arguments, count, &element);
        repeats |= position < count && old->arguments[position] == element ? NODE_REPEATS : 0;
    }
    Term leaf = steady_new_leaf(heap, steady, count + 1, repeats);
    Term *gap = terms_copy(term_node(leaf)->arguments, old->arguments, position);
    *gap = element;
    terms_copy(gap + 1, old->arguments + position, count - position);
    return steady_replace_end(heap, collection, end, leaf, 1, heap_top_flags(heap, symbol->id));
}

// As term_make, for two short multisets.
static inline Term steady_merge(Heap *heap, const Symbol *symbol, Term left, Term right)
{
    const SteadySort *steady = &heap->steady_sorts[symbol->id];
    const Node *one = term_node(left);
    const Node *other = term_node(right);
    uint32_t count = node_count(one) + node_count(other);
    if (!is_steady(steady, one) || !is_steady(steady, other) || node_is_branch(one) ||
        node_is_branch(other) || count > PLAIN_MOST)
        return NO_TERM;
    unsigned flags = heap_top_flags(heap, symbol->id) | ((one->form | other->form) & NODE_REPEATS);
    Term sum = steady_new_leaf(heap, steady, count, flags);
    const Node *longer = node_count(one) >= node_count(other) ? one : other;
    const Node *shorter = longer == one ? other : one;
    if (terms_merge(heap, longer->arguments, node_count(longer), shorter->arguments,
                    node_count(shorter), term_node(sum)->arguments))
        term_node(sum)->form |= NODE_REPEATS;
    return sum;
}

// As collection_slice, for dropping a few elements at one end; `flags` say if it is pending.
static inline Term steady_drop(Heap *heap, Term collection, Side end, uint32_t dropped,
                               unsigned flags)
{
    const Node *whole = term_node(collection);
    const SteadySort *steady = &heap->steady_sorts[node_symbol(whole)];
    if (!is_steady(steady, whole) || (whole->form & NODE_REPEATS) ||
        (node_is_branch(whole) && piece_length(collection) - dropped < TREE_LEAST))
        return NO_TERM;
    const Node *old = steady_end(steady, collection, end);
    if (!old || node_count(old) < dropped + 2)
        return NO_TERM;
    const Term *kept = old->arguments + (end == SIDE_LEFT ? dropped : 0);
    if (!is_usual(heap, steady, kept[0]))
        return NO_TERM;
    uint32_t count = node_count(old) - dropped;
    Term leaf = steady_new_leaf(heap, steady, count, 0);
    terms_copy(term_node(leaf)->arguments, kept, count);
    return steady_replace_end(heap, collection, end, leaf, -dropped, flags);
}

// As leaf_describe_part, adding `flags`; but false where it does not apply.
static inline bool steady_describe_part(const Heap *heap, Node *part, Term whole, unsigned flags)
{
    const Node *source = term_node(whole);
    const SteadySort *steady = &heap->steady_sorts[node_symbol(source)];
    if (!is_steady(steady, source) || !is_usual(heap, steady, part->arguments[0]))
        return false;
    bool repeats = (source->form & NODE_REPEATS) && terms_repeat(part->arguments, node_count(part));
    part->head = steady->head;
    part->form |= flags | (repeats ? NODE_REPEATS : 0);
    return true;
}

// As multiset_without, for two positions that ascend, or one that is given twice.
static inline Term steady_without(Heap *heap, Term multiset, uint32_t first, uint32_t second,
                                  unsigned flags)
{
    const Node *old = term_node(multiset);
    uint32_t count = node_count(old) - 1 - (first != second);
    if (!assoc_is_short(multiset) || count < 2)
        return NO_TERM;
    Term rest = heap_new_plain(heap, count);
    Node *node = term_node(rest);
    Term *target = terms_copy(node->arguments, old->arguments, first);
    if (first != second)
        target = terms_copy(target, old->arguments + first + 1, second - first - 1);
    terms_copy(target, old->arguments + second + 1, node_count(old) - second - 1);
    return steady_describe_part(heap, node, multiset, flags) ? rest : NO_TERM;
}
