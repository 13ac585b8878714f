// Floats, quoted identifiers and strings as terms. `symbol` is the one that heads all of a sort.
//
// Long strings are ropes that share their pieces, so that joining, cutting and indexing take
// logarithmic time, and adding a few bytes at either end nearly constant time.
#pragma once

#include "term/heap.h"

Term float_make(Heap *heap, const Symbol *symbol, double value);
double float_value(Term term);

// The spelling lacks the quote, and is valid as long as the term.
Term qid_make(Heap *heap, const Symbol *symbol, Bytes spelling);
Bytes qid_spelling(Term term);

Term string_make(Heap *heap, const Symbol *symbol, Bytes bytes);
size_t string_length(Term string);
Term string_join(Heap *heap, Term first, Term second);

// The range lies within the string.
Term string_slice(Heap *heap, Term string, size_t start, size_t length);

// The bytes that lie together from `start` on: at least one, unless `start` is the length.
Bytes string_piece(Term string, size_t start);

// All the bytes: the term's own, or else laid out in the nursery.
Bytes string_bytes(Heap *heap, Term string);
