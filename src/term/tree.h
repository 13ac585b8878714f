// Persistent balanced trees of pieces, for long multisets, lists and strings. For src/term/ alone.
//
// They are AVL trees with their contents in the leaves, and every change is made by joining
// (Blelloch, Ferizovic and Sun, "Just join for parallel ordered sets", SPAA 2016). A leaf is a
// tree, and NO_TERM is the empty one. Recursion goes no deeper than a tree is high.
#pragma once

#include "term/piece.h"

typedef enum { SIDE_LEFT, SIDE_RIGHT } Side;

// A branch of two pieces as they are, whatever their heights.
Term tree_branch(Heap *heap, Term left, Term right);

// A copy of a branch with another piece on one side, which leaves its height as it is, and in a
// multiset the elements on either side of its seam. Mostly the other side is not even looked at.
Term tree_patch(Heap *heap, Term tree, Side side, Term piece);

Term tree_join(Heap *heap, Term left, Term right);

// The contents from `start` up to `end`. Much of a long leaf becomes a window or a tree.
Term tree_slice(Heap *heap, Term tree, uint32_t start, uint32_t end);

// A range of a leaf, copied into short leaves.
Term tree_from_leaf(Heap *heap, Term leaf, uint32_t start, uint32_t end);

// For multisets.
Term tree_with_each(Heap *heap, Term tree, const Term *elements, uint32_t count);
Term tree_without(Heap *heap, Term tree, uint32_t position);
