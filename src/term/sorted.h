// Arrays of terms in ascending order, in which equal terms are the same reference. For src/term/
// alone.
#pragma once

#include "term/order.h"

// term_compare, without a call if the top symbols decide or both are natural numbers.
static inline int term_compare_quickly(const Heap *heap, Term first, Term second)
{
    if (first == second)
        return 0;
    if (term_is_small(first & second) && (int32_t)first > 1 && (int32_t)second > 1)
        return first < second ? -1 : 1;
    SymbolId one = term_symbol_id(heap, first);
    SymbolId other = term_symbol_id(heap, second);
    if (one != other)
        return one < other ? -1 : 1;
    return term_compare(heap, first, second);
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
