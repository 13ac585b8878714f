// Symbols that are commutative, idempotent or have an identity, but are not associative.
#include "match/attempt.h"

typedef struct {
    Next next;
    const Pattern *pattern;
    Term subject;
    const Next *then;
} Second;

static bool match_second(Attempt *attempt, const Next *self)
{
    const Second *second = (const Second *)self;
    return attempt_match(attempt, second->pattern, second->subject, false, second->then);
}

// A simple part goes first, since it may spare the other its choices.
static bool match_pair(Attempt *attempt, const Pattern *pattern, Term left, Term right,
                       const Next *next)
{
    Checkpoint start = attempt_checkpoint(attempt);
    Term subjects[] = {left, right};
    bool first = pattern->parts[1].pattern->is_simple;
    Second second = {{match_second}, pattern->parts[!first].pattern, subjects[!first], next};
    if (attempt_match(attempt, pattern->parts[first].pattern, subjects[first], false, &second.next))
        return true;
    attempt_retreat(attempt, start);
    return false;
}

static bool match_arguments(Attempt *attempt, const Pattern *pattern, Term subject,
                            const Next *next)
{
    bool is_crossed = pattern_is_crossed(pattern);
    Term left = term_node(subject)->arguments[is_crossed];
    Term right = term_node(subject)->arguments[!is_crossed];
    if (match_pair(attempt, pattern, left, right, next))
        return true;
    return (pattern->symbol->axioms & AXIOM_COMM) && !term_equal(attempt->heap, left, right) &&
           match_pair(attempt, pattern, right, left, next);
}

bool binary_match(Attempt *attempt, const Pattern *pattern, Term subject, bool extend,
                  const Next *next)
{
    const Symbol *symbol = pattern->symbol;
    if (term_symbol_id(attempt->heap, subject) == symbol->id &&
        match_arguments(attempt, pattern, subject, next))
        return true;
    if (!pattern->may_collapse)
        return false;
    Term identity = attempt->heap->identities[symbol->id];
    if (identity != NO_TERM) {
        if (collapse_match(attempt, pattern, subject, extend, next))
            return true;
        if (term_equal(attempt->heap, subject, identity))
            return false; // idempotence would give the same solutions again
    }
    return (symbol->axioms & AXIOM_IDEM) && match_pair(attempt, pattern, subject, subject, next);
}
