// The order in which the parts of a multiset pattern choose their elements. It decides the order of
// solutions, and so is Maude's, as far as that can be seen from outside.
#pragma once

#include "term/heap.h"

// Appends the variables of a pattern that the list lacks, from left to right.
void sequence_collect_variables(Arena *arena, Heap *heap, Term pattern, Terms *variables);

// The same for those with only free symbols above them, which are bound before any choice is made.
void sequence_collect_fixed(Arena *arena, Heap *heap, Term pattern, Terms *variables);

// Reorders patterns that stand in term order, and keeps equal ones together. First come those that
// the `bound` variables determine; then the other terms, each time the one that binds the most
// variables of those still to come; and last the variables, repeated ones and lower sorts first.
void sequence_order(Arena *arena, Heap *heap, Terms *patterns, const Terms *bound);
