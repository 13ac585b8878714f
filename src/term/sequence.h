// Long lists and strings: trees that keep a short leaf at hand at each end, so that adding or
// taking a little there seldom touches the rest. For src/term/ alone.
//
// The leaves at the ends hang from unbalanced branches at the very top. So a sequence can be read
// like any piece, but only these functions may change one. Any tree is a sequence.
#pragma once

#include "term/tree.h"

Term sequence_join(Heap *heap, Term first, Term second);

// A quick way to add an element to a list, if the leaf at that end has room; or else NO_TERM.
Term sequence_try_adding(Heap *heap, Term list, Side end, Term element);

// The range is not empty.
Term sequence_slice(Heap *heap, Term sequence, uint32_t start, uint32_t end);
