// Arrays of terms in ascending order, in which equal terms are the same reference. For src/term/
// alone.
#pragma once

#include "base/inlining.h"
#include "term/order.h"

// Whether they compare by their counts, and then argument by argument.
static inline bool nodes_are_simple(const Node *one, const Node *other)
{
    return !((one->form | other->form) & (LAYOUT_MASK | NODE_REPEATS));
}

// Does as term_compare if the references are the same, or both are natural numbers.
static ALWAYS_INLINE bool compare_references(Term first, Term second, int *order)
{
    *order = first == second ? 0 : first < second ? -1 : 1;
    return first == second || (term_is_small(first & second) && (int32_t)(first | second) > 0);
}

// Does as term_compare if the top symbols decide, or natural numbers at or just below them.
static ALWAYS_INLINE bool term_compare_at_a_glance(Term first, Term second, int *order)
{
    if (first == second || term_is_small(first | second))
        return compare_references(first, second, order);
    const Node *one = term_node(first);
    const Node *other = term_node(second);
    if (node_symbol(one) != node_symbol(other)) {
        *order = one->head < other->head ? -1 : 1;
        return true;
    }
    if (!nodes_are_simple(one, other) || node_count(one) != node_count(other) ||
        node_count(one) == 0)
        return false;
    Term left = one->arguments[0];
    Term right = other->arguments[0];
    return (left != right || node_count(one) == 1) && compare_references(left, right, order);
}

static ALWAYS_INLINE int term_compare_quickly(const Heap *heap, Term first, Term second)
{
    int order;
    return term_compare_at_a_glance(first, second, &order) ? order
                                                           : term_compare(heap, first, second);
}

// The position of the first term that is not less than `*wanted`. If that term is equal, it
// replaces `*wanted`.
static inline uint32_t terms_search(const Heap *heap, const Term *terms, uint32_t count,
                                    Term *wanted)
{
    uint32_t low = 0;
    while (low < count) {
        uint32_t middle = low + (count - low) / 2;
        int order = term_compare_quickly(heap, terms[middle], *wanted);
        if (order == 0)
            *wanted = terms[middle];
        if (order < 0)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

static inline bool terms_repeat(const Term *terms, uint32_t count)
{
    for (uint32_t i = 1; i < count; i++)
        if (terms[i - 1] == terms[i])
            return true;
    return false;
}

// Returns whether the two arrays have a term in common.
bool terms_merge(const Heap *heap, const Term *first, uint32_t first_count, const Term *second,
                 uint32_t second_count, Term *target);

// Takes terms in any order, and returns whether any two are equal. `scratch` is as long.
bool terms_sort(const Heap *heap, Term *terms, uint32_t count, Term *scratch);
