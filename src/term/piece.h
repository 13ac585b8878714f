// The pieces of collections and strings. For src/term/ alone.
//
// A piece is a leaf or a Branch of two pieces, and has the symbol of the whole. A leaf is flat (a
// plain node of one element or more, or a string of LAYOUT_DATA) or a window on part of a flat one;
// so any short collection or string is a leaf. A piece's sort and ELEMENT_FLAGS are right for its
// contents, but its NODE_PENDING means nothing.
#pragma once

#include "term/layout.h"

// Leaves are made no longer than this, but a long flat term or a window on one may serve too.
enum { LEAF_ELEMENTS = 32, LEAF_BYTES = 256 };

static inline bool piece_is_flat(Term piece)
{
    return !node_is_branch(term_node(piece));
}

static inline bool piece_is_leaf(Term piece)
{
    return piece_is_flat(piece) || term_branch(piece)->height == 0;
}

static inline bool piece_is_string(Term piece)
{
    Layout layout = node_layout(term_node(piece));
    return layout == LAYOUT_DATA || layout == LAYOUT_ROPE;
}

static inline const Term *leaf_elements(Term leaf)
{
    if (piece_is_flat(leaf))
        return term_node(leaf)->arguments;
    return term_node(term_branch(leaf)->left)->arguments + term_branch(leaf)->seam;
}

static inline const char *leaf_bytes(Term leaf)
{
    if (piece_is_flat(leaf))
        return node_data(term_node(leaf));
    return (const char *)node_data(term_node(term_branch(leaf)->left)) + term_branch(leaf)->seam;
}

// In elements or bytes. NO_TERM is the empty piece.
static inline uint32_t piece_length(Term piece)
{
    if (piece == NO_TERM)
        return 0;
    const Node *node = term_node(piece);
    if (node_layout(node) == LAYOUT_PLAIN)
        return node_count(node);
    return node_layout(node) == LAYOUT_DATA ? node_data_size(node) : term_branch(piece)->length;
}

static inline uint32_t leaf_capacity(Term leaf)
{
    return piece_is_string(leaf) ? LEAF_BYTES : LEAF_ELEMENTS;
}

static inline bool leaves_fit_together(Term first, Term second)
{
    return piece_is_leaf(first) && piece_is_leaf(second) &&
           piece_length(first) + piece_length(second) <= leaf_capacity(first);
}

// The leaf that holds `*position`, which becomes a position in that leaf.
static inline Term piece_find_leaf(Term piece, uint32_t *position)
{
    while (!piece_is_leaf(piece)) {
        const Branch *branch = term_branch(piece);
        bool is_left = *position < branch->seam;
        piece = is_left ? branch->left : branch->right;
        *position -= is_left ? 0 : branch->seam;
    }
    return piece;
}

static inline Term piece_element(Term piece, uint32_t position)
{
    Term leaf = piece_find_leaf(piece, &position);
    assert(position < piece_length(leaf));
    return leaf_elements(leaf)[position];
}

// Writes all the elements or bytes to `target`, and returns their end.
void *piece_flatten(Term piece, void *target);

// The sort of two collections of these sorts, one after the other.
static inline SortId sort_of_join(const Heap *heap, const Symbol *symbol, SortId first,
                                  SortId second)
{
    uint32_t state = signature_sort_step(heap->signature, symbol, 0, first);
    return (SortId)signature_sort_step(heap->signature, symbol, state, second);
}

// For piece_sort alone.
SortId piece_recompute_sort(const Heap *heap, Term piece);

// The sort of a piece of a collection by the declarations alone.
static inline SortId piece_sort(const Heap *heap, Term piece)
{
    const Node *node = term_node(piece);
    return node->form & NODE_LOWERED ? piece_recompute_sort(heap, piece) : node_sort(node);
}

// Gives its head and ELEMENT_FLAGS to a new plain node, whose elements were taken from `whole`.
void leaf_describe_part(const Heap *heap, Term leaf, Term whole);

// A flat string, whose bytes the caller fills in.
static inline Term leaf_new_string(Heap *heap, SymbolId symbol, size_t length)
{
    const Signature *signature = heap->signature;
    SortId sort = length == 1
                      ? signature_string_sort(signature, signature->symbols.items[symbol], 1)
                      : heap->steady_sorts[symbol].absorbing;
    return heap_new_data(heap, node_head(symbol, sort), LAYOUT_DATA, length);
}

// A window on a range of `leaf`, or NO_TERM if finding its sort and flags would mean reading it
// all.
Term leaf_try_window(Heap *heap, Term leaf, uint32_t start, uint32_t end);

// Each of these makes a new flat leaf, which is not empty.
Term leaf_cut(Heap *heap, Term leaf, uint32_t start, uint32_t end);
Term leaf_join(Heap *heap, Term first, Term second);
Term leaf_without(Heap *heap, Term leaf, uint32_t position);
Term leaf_of_element(Heap *heap, const Symbol *symbol, Term element);
Term leaf_of_piece(Heap *heap, Term piece);

// If `element` equals a neighbour in a multiset, it is the same reference.
Term leaf_with(Heap *heap, Term leaf, uint32_t position, Term element);
