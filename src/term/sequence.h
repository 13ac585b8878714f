// Long lists and strings: trees that keep a short leaf at hand at each end, so that adding or
// taking a little there seldom touches the rest. For src/term/ alone.
//
// The leaves at the ends hang from unbalanced branches at the very top. So a sequence can be read
// like any piece, but only these functions may change one. Any tree is a sequence.
#pragma once

#include "term/tree.h"

// In place of a height: the branch's left is the front leaf, or its right is the back leaf.
enum { HOLDS_FRONT = 1000, HOLDS_BACK };

static inline bool sequence_holds(Term piece, uint16_t end)
{
    return !piece_is_flat(piece) && term_branch(piece)->height == end;
}

// The short, flat leaf that is at hand at one end, or NO_TERM.
static inline Term sequence_end_leaf(Term sequence, Side end)
{
    if (sequence_holds(sequence, HOLDS_FRONT)) {
        if (end == SIDE_LEFT)
            return term_branch(sequence)->left;
        sequence = term_branch(sequence)->right;
    }
    bool has_back = end == SIDE_RIGHT && sequence_holds(sequence, HOLDS_BACK);
    return has_back ? term_branch(sequence)->right : NO_TERM;
}

Term sequence_join(Heap *heap, Term first, Term second);

// The range is not empty.
Term sequence_slice(Heap *heap, Term sequence, uint32_t start, uint32_t end);
