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

// As term_make.
Term assoc_make(Heap *heap, const Symbol *symbol, const Term *arguments, uint32_t count);

// The collection that a piece stands for, which is pending as `flags` say.
Term assoc_from_piece(Heap *heap, Term piece, unsigned flags);
