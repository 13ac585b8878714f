// One call of match_each, as the theories see it.
//
// Matching passes continuations: a function finds each way to match its own piece and calls `next`
// on it, and true means that the sink has stopped. One that returns false may leave bindings and
// garbage behind, so whoever has another way to try goes back to a Checkpoint first.
#pragma once

#include "match/pattern.h"
#include "match/scratch.h"
#include "term/order.h"

typedef struct {
    const Matcher *matcher;
    Heap *heap;
    Term subject;
    Term *bindings;
    uint32_t *trail; // the variables that this attempt has bound
    uint32_t trail_length;
    Extension extension;
} Attempt;

// What is left to do. It is the first member of a struct that holds what `run` needs.
typedef struct Next {
    bool (*run)(Attempt *attempt, const struct Next *self);
} Next;

typedef struct {
    uint32_t trail_length;
    Term nursery_top;
    Extension extension;
} Checkpoint;

static inline bool attempt_proceed(Attempt *attempt, const Next *next)
{
    return next->run(attempt, next);
}

static inline Checkpoint attempt_checkpoint(const Attempt *attempt)
{
    return (Checkpoint){attempt->trail_length, attempt->heap->nursery->top, attempt->extension};
}

static inline void attempt_retreat(Attempt *attempt, Checkpoint checkpoint)
{
    while (attempt->trail_length > checkpoint.trail_length)
        attempt->bindings[attempt->trail[--attempt->trail_length]] = NO_TERM;
    nursery_release(attempt->heap->nursery, checkpoint.nursery_top);
    attempt->extension = checkpoint.extension;
}

// The one term that a pattern can match, if it is ground or a bound variable, or else NO_TERM.
static inline Term attempt_known(const Attempt *attempt, const Pattern *pattern)
{
    if (pattern->form == PATTERN_VARIABLE)
        return attempt->bindings[pattern->variable];
    return pattern->is_ground ? pattern->term : NO_TERM;
}

// Whether a part of a collection that `symbol` heads has memberships still to be applied.
static inline bool attempt_has_memberships(const Attempt *attempt, SymbolId symbol)
{
    return attempt->matcher->apply_memberships && attempt->matcher->has_memberships[symbol];
}

// Any pattern against any subject.
bool attempt_match(Attempt *attempt, const Pattern *pattern, Term subject, bool extend,
                   const Next *next);

// The part of a pattern that needs no choices: all of it, if it is simple.
bool simple_match(Attempt *attempt, const Pattern *pattern, Term subject);

// The theories. Each takes a subject with the pattern's top symbol, or a variable for a pattern if
// `extend` is set.
bool free_match(Attempt *attempt, const Pattern *pattern, Term subject, const Next *next);
bool iterate_match(Attempt *attempt, const Pattern *pattern, Term subject, bool extend,
                   const Next *next);
bool list_match(Attempt *attempt, const Pattern *pattern, Term subject, bool extend,
                const Next *next);
bool multiset_match(Attempt *attempt, const Pattern *pattern, Term subject, bool extend,
                    const Next *next);

// This one takes any subject.
bool binary_match(Attempt *attempt, const Pattern *pattern, Term subject, bool extend,
                  const Next *next);

// Matches all the parts but one with the identity, and that one with the subject.
bool collapse_match(Attempt *attempt, const Pattern *pattern, Term subject, bool extend,
                    const Next *next);

// What lies under the iterations of an `iter` pattern, or NO_TERM if the subject has too few.
Term iterate_peel(Heap *heap, const Pattern *pattern, Term subject);
