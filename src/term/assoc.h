// The canonical forms of associative symbols. For src/term/ alone.
#pragma once

#include "term/piece.h"

// A new collection is a tree if it is longer than PLAIN_MOST, and plain if it is shorter than
// TREE_LEAST. Between the two it keeps the layout of its source, so as not to flit to and fro.
enum { PLAIN_MOST = 96, TREE_LEAST = 48 };

// Whether `term` is a collection of several elements, and so a piece.
static inline bool assoc_heads(const Symbol *symbol, Term term)
{
    return !term_is_small(term) && node_symbol(term_node(term)) == symbol->id;
}

// Whether a piece is cheaper to copy than to share.
static inline bool assoc_is_short(Term piece)
{
    return piece_is_flat(piece) && node_count(term_node(piece)) <= PLAIN_MOST;
}

// As term_make.
Term assoc_make(Heap *heap, const Symbol *symbol, const Term *arguments, uint32_t count);

// For assoc_from_piece alone.
Term assoc_copy_piece(Heap *heap, Term piece);

// The collection that a piece stands for, with the PENDING_FLAGS of `flags`. A piece that was
// made since `mark` may be changed.
static inline Term assoc_from_piece(Heap *heap, Term piece, Term mark, unsigned flags)
{
    uint32_t length = piece_length(piece);
    if (length == 1)
        return term_node(piece)->arguments[0];
    bool is_new = piece >= mark && piece < heap->nursery->top;
    if (!is_new || (length < TREE_LEAST && !piece_is_flat(piece)))
        piece = assoc_copy_piece(heap, piece);
    Node *node = term_node(piece);
    node->form = (node->form & ~(uint32_t)PENDING_FLAGS) | (flags & PENDING_FLAGS);
    return piece;
}
