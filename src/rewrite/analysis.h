// Facts about symbols, sorts and patterns on which the fast paths rest. The terms are a program's
// patterns, which are never trees or ropes.
#pragma once

#include "rewrite/program.h"

// Whether its terms are always plain nodes with just the arguments that they were given.
bool analysis_is_free(const Symbol *symbol);

static inline bool analysis_is_multiset(const Symbol *symbol)
{
    return (symbol->axioms & AXIOM_ASSOC) && (symbol->axioms & AXIOM_COMM);
}

// Whether the argument is evaluated before any equation is tried.
bool analysis_is_eager(const Symbol *symbol, uint32_t position);

// The declared sort at `position` that is above all the others, or else the kind.
SortId analysis_widest_domain(const Signature *signature, const Symbol *symbol, uint32_t position);

// Whether the symbol is associative, with no axiom or membership that the plans do not cover.
bool analysis_has_plans(const Program *program, const Symbol *symbol);

// Whether a term of the sort may be the symbol's identity.
bool analysis_admits_identity(const Heap *heap, const Symbol *symbol, SortId sort);

bool analysis_is_identity(const Heap *heap, const Symbol *symbol, Term term);

// Whether a collection has the sort exactly when all its elements do.
bool analysis_is_closed(const Signature *signature, const Symbol *symbol, SortId sort);

// What an argument of an associative pattern can match.
typedef enum {
    ITEM_ELEMENT,   // exactly one element
    ITEM_COLLECTOR, // a variable for any number of them
    ITEM_IRREGULAR, // something else, by collapsing
} Item;

Item analysis_item(const Heap *heap, const Symbol *symbol, Term argument);

// The arguments of a multiset among the clause's patterns, in the order in which the general
// matcher takes them. That decides the order of solutions.
Terms analysis_ordered_items(Arena *arena, const Clause *clause, Term multiset);

// How often `variable` occurs in `term`, which may be NO_TERM, or in a clause's condition.
uint32_t analysis_occurrences(Term term, Term variable);
uint32_t analysis_occurrences_in_condition(const Clause *clause, Term variable);

// In the whole clause.
uint32_t analysis_uses(const Clause *clause, Term variable);

// Whether a collector, which is an argument of `symbol` on the clause's left side, is used only
// as `right` or as an argument of that symbol at the top of `right`.
bool analysis_passes_through(const Heap *heap, const Clause *clause, const Symbol *symbol,
                             Term collector, Term right);
