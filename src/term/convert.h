// Between expressions and terms, without recursion, and keeping what is shared shared.
#pragma once

#include "term/heap.h"

// Nothing is evaluated: the result is pending if it has a defined symbol. Equal subexpressions
// become one node. Takes about linear time, however an associative list is nested.
Term term_from_expr(Heap *heap, const Expr *expr);

// Associative symbols come out flattened.
const Expr *term_to_expr(Arena *arena, Heap *heap, Term term);
