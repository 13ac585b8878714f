// Any term seen as the arguments of an associative symbol: a list, or a sorted multiset if the
// symbol is also commutative. The symbol's identity has no elements, a term with another top
// symbol is the only element of itself, and equal elements each have a position.
//
// Short collections are plain nodes and long ones are persistent trees, so what follows takes at
// most logarithmic time, and nearly constant time at the two ends of a list. term_make joins them
// at a cost that follows the smaller parts. A stored collection is plain at any length, and its
// parts share it unless it has repeats or its sort needs every element to be looked at.
//
// A part of a collection is pending just if the whole is, or if the symbol has memberships
// to be applied, which the caller knows and says by `pending`.
#pragma once

#include "term/heap.h"

uint32_t collection_length(const Heap *heap, const Symbol *symbol, Term collection);

Term collection_at(const Heap *heap, const Symbol *symbol, Term collection, uint32_t position);

// The elements from `start` up to `end`; NO_TERM if there are none and there is no identity.
Term collection_slice(Heap *heap, const Symbol *symbol, Term collection, uint32_t start,
                      uint32_t end, bool pending);

// All but the elements at `positions`, which are distinct and in any order; NO_TERM likewise.
Term multiset_without(Heap *heap, const Symbol *symbol, Term multiset, const uint32_t *positions,
                      uint32_t count, bool pending);

// Divides a multiset that has repeats into half + half + rest, with as much as can be in the half.
// The rest is NO_TERM if it is empty and there is no identity.
typedef struct {
    Term half, rest;
} Halves;

Halves multiset_halve(Heap *heap, const Symbol *symbol, Term multiset, bool pending);

// Each of the following gives a position, which is the length if there is no such element.

// The first element that equals `element`.
uint32_t multiset_find(const Heap *heap, const Symbol *symbol, Term multiset, Term element);

// The first element whose top symbol is `top` or a later one. If `key` is a term, then `top` is a
// free symbol, and its elements whose first argument is less than `key` are passed over too.
uint32_t multiset_seek(const Heap *heap, const Symbol *symbol, Term multiset, SymbolId top,
                       Term key);

// The first element from `start` on that equals the one after it.
uint32_t multiset_find_repeat(const Heap *heap, const Symbol *symbol, Term multiset,
                              uint32_t start);
