// Complete matching modulo every combination of axioms.
#pragma once

#include "term/heap.h"

// Matching does not change it, so threads may share it.
typedef struct Pattern Pattern;

typedef struct {
    // From the pattern's store, and all that occur in it. A variable's position here is its
    // position in the bindings.
    const Terms *variables;
    size_t bound_count; // this many of the first will be bound before matching

    // By SymbolId: the sorts that memberships may give to a term that it heads. NULL if none do.
    const SortList *granted;
} PatternScope;

// `term` is in a store of patterns.
Pattern *pattern_compile(Arena *arena, Heap *heap, Term term, PatternScope scope);

// Whether it may have several solutions even without extension.
bool pattern_has_choices(const Pattern *pattern);

// For a caller that wants one solution, and tells solutions apart only by the variables that
// `is_needed`: spares it the others. Returns whether the first solution may now be another one.
bool pattern_make_greedy(Arena *arena, Pattern *pattern, const bool *is_needed, bool extend);

// What is left over when a pattern matches only a part of the subject's top. It is all terms, so
// that an evaluator can keep it among its roots. Both are NO_TERM if the whole was matched.
typedef struct {
    Term before; // of a list; for an `iter` symbol f, f^n(t) where n is the exponent left over
    Term after;  // of a list or multiset
} Extension;

typedef struct {
    Heap *heap;

    // Lowers the sort of a term that the matcher has put together, by the memberships of its top
    // symbol; or NULL if there are no memberships. `has_memberships` is by SymbolId.
    Term (*apply_memberships)(void *context, Term term);
    void *context;
    const bool *has_memberships;
} Matcher;

// Told of each solution; returns whether to stop there. It may match and evaluate in turn.
typedef bool (*MatchSink)(void *context, const Extension *extension);

// Offers the solutions to `sink`, in Maude's order, and returns whether it stopped at one.
//
// `bindings` has NO_TERM for the variables still to be bound, and holds the solution while `sink`
// runs. Afterwards it holds the solution that was stopped at, or else is as it was; and in that
// case whatever was made in the nursery meanwhile, by `sink` too, may have been released.
// A binding cut from a pending subject is pending.
bool match_each(const Matcher *matcher, const Pattern *pattern, Term subject, bool extend,
                Term *bindings, MatchSink sink, void *context);

// `subject` with `replacement` for the part that was matched, made as by term_make.
Term match_replace(Heap *heap, Term subject, const Extension *extension, Term replacement);

// Whether a term with a top symbol other than the pattern's own can match it, because the pattern
// is a variable or collapses by an identity or idempotence. It may err towards true.
bool pattern_may_collapse(const Pattern *pattern);

// Whether a term that `top` heads can match it. It may err towards true.
bool pattern_may_match_top(const Signature *signature, const SortList *granted,
                           const Pattern *pattern, const Symbol *top);
