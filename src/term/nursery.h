// Where one thread makes new terms, by bumping a pointer.
//
// Allocating never collects. Since no node points to a younger one, a collection can cover just
// what was made after some mark, and needs only the roots of whoever took that mark. So a function
// never moves or frees a term that existed when it was called, and C code registers no roots.
#pragma once

#include "term/term.h"

typedef struct {
    Term top;   // the next node goes here; a copy of it is a mark
    Term limit; // the end of the memory that is charged to the budget
    Term start;
    Term end; // of the addresses that it may grow into
} Nursery;

// The nursery of the main thread, which may grow to fill the term space. There is one at a time.
Nursery *nursery_create(Arena *arena);

// A nursery of modest, fixed size for a worker thread, or NULL if there is no room for another.
Nursery *nursery_create_for_worker(Arena *arena);

// For nursery_allocate alone. Fails with STATUS_OUT_OF_MEMORY.
void nursery_grow(Nursery *nursery, uint32_t words);

// `words` is even.
static inline Term nursery_allocate(Nursery *nursery, uint32_t words)
{
    if (nursery->limit - nursery->top < words)
        nursery_grow(nursery, words);
    nursery->top += words;
    return nursery->top - words;
}

// Forgets every term made since `mark`.
static inline void nursery_release(Nursery *nursery, Term mark)
{
    assert(nursery->start <= mark && mark <= nursery->top);
    nursery->top = mark;
}

// Of the terms made since `mark`, keeps only those that `roots` reach, packs them from `mark` on
// and updates the roots. A root may be NO_TERM. The cost follows the roots and what is kept.
void nursery_collect(Nursery *nursery, Term mark, Term *roots, size_t count);

// Gives the memory beyond the top back to the system and the budget.
void nursery_trim(Nursery *nursery);
