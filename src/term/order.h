// Equality and Maude's total order on terms. Neither depends on addresses, layouts, sorts or
// flags, and neither overflows the C stack on a deep term.
#pragma once

#include "term/heap.h"

// Negative, zero or positive.
int term_compare(const Heap *heap, Term first, Term second);

// Compares the magnitude of a negative small number, which need not be small itself, with `second`.
int term_compare_magnitude(const Heap *heap, Term negative, Term second);

// For term_equal alone.
bool term_equal_nodes(const Heap *heap, Term first, Term second);

static inline bool term_equal(const Heap *heap, Term first, Term second)
{
    if (first == second)
        return true;
    if (term_is_small(first | second))
        return false;
    const Node *one = term_node(first);
    const Node *other = term_node(second);
    if (node_symbol(one) != node_symbol(other) || (one->form & other->form & NODE_STORED))
        return false;
    return term_equal_nodes(heap, first, second);
}
