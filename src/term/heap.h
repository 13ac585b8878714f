// What one thread needs in order to make and inspect the terms of one signature.
#pragma once

#include "signature/expr.h"
#include "term/nursery.h"
#include "term/store.h"

// The family of numbers whose small members are held in the reference. Larger ones, and those of
// any other family, are nodes as in Maude: s_^n(0) and -_(s_^n(0)).
typedef struct {
    const Symbol *zero, *successor; // NULL if no number is small
    const Symbol *minus;            // NULL if no negative number is
    uint32_t heads[3];              // what a negative, zero and positive one would have as nodes
} SmallNumbers;

// What spares working out the sort of each new collection or string of a symbol.
typedef struct {
    // A sort that a well-sorted collection is sure to have once its first few elements have it, or
    // that of all long strings; or else NO_SORT.
    SortId absorbing;

    // If no collection has a lower sort than that: the head with that sort, and the sorts below it,
    // one element of which is enough to give it. Or else a head that no node has.
    uint32_t head;
    const uint64_t *elements;
} SteadySort;

typedef struct {
    const Signature *signature;
    Nursery *nursery;
    Store *store; // of values
    Arena *arena; // this thread's, for scratch space

    // By SymbolId: whether an equation, membership or built-in may apply to a term that it heads.
    const bool *is_defined;

    // By SymbolId: the stored term for a constant that is not defined, or else NO_TERM.
    const Term *constants;

    // By SymbolId: its identity, which never moves, or NO_TERM.
    const Term *identities;

    const SteadySort *steady_sorts; // by SymbolId

    SmallNumbers small;
} Heap;

// `is_defined` is borrowed. The owner may set more of its entries until heap_settle, and may
// meanwhile make terms to find out which; but those terms must not be used afterwards.
Heap *heap_create(Arena *arena, const Signature *signature, Nursery *nursery,
                  const bool *is_defined);

// Makes the constants and identities for good, and chooses the small numbers: the first family
// whose zero and successor are not defined, and whose sorts depend on nothing but the sign. Its
// negative numerals are in normal form even if its minus is defined.
void heap_settle(Heap *heap);

// A view of the same store for another thread.
Heap *heap_for_worker(Arena *arena, const Heap *heap, Nursery *nursery);

static inline uint32_t term_head(const Heap *heap, Term term)
{
    if (!term_is_small(term))
        return term_node(term)->head;
    return heap->small.heads[((int32_t)term > 0) + ((int32_t)term > 1)];
}

static inline SymbolId term_symbol_id(const Heap *heap, Term term)
{
    return term_head(heap, term) >> SORT_BITS;
}

static inline const Symbol *term_symbol(const Heap *heap, Term term)
{
    return heap->signature->symbols.items[term_symbol_id(heap, term)];
}

static inline SortId term_sort(const Heap *heap, Term term)
{
    return term_head(heap, term) & ((1 << SORT_BITS) - 1);
}

static inline bool term_has_sort(const Heap *heap, Term term, SortId sort)
{
    return signature_leq(heap->signature, term_sort(heap, term), sort);
}
