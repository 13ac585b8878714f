#include "match/attempt.h"

#include "base/guard.h"
#include "term/build.h"

// A variable that may match a part of the subject's top is the only argument of that top.
static bool extended_variable_match(Attempt *attempt, const Pattern *variable, Term subject,
                                    const Next *next)
{
    const Symbol *top = term_symbol(attempt->heap, subject);
    if (top->axioms & AXIOM_ITER)
        return iterate_match(attempt, variable, subject, true, next);
    if (!(top->axioms & AXIOM_ASSOC))
        return attempt_match(attempt, variable, subject, false, next);
    if (!pattern_may_match_top(attempt->heap->signature, NULL, variable, top) &&
        !attempt_has_memberships(attempt, top->id))
        return false;
    Pattern copy = *variable;
    Part part = {.pattern = &copy, .multiplicity = 1, .may_be_many = true};
    Pattern wrapper = {
        .symbol = top, .parts = &part, .part_count = 1, .weight = 1, .least_size = 1};
    if (top->axioms & AXIOM_COMM)
        return multiset_match(attempt, &wrapper, subject, true, next);
    return list_match(attempt, &wrapper, subject, true, next);
}

static bool stop(Attempt *attempt, const Next *self)
{
    (void)attempt;
    (void)self;
    return true;
}

static bool collection_match(Attempt *attempt, const Pattern *pattern, Term subject, bool extend,
                             const Next *next)
{
    const Next *then = pattern->is_greedy ? &(Next){stop} : next;
    bool stopped = pattern->form == PATTERN_LIST
                       ? list_match(attempt, pattern, subject, extend, then)
                       : multiset_match(attempt, pattern, subject, extend, then);
    return stopped && (then == next || attempt_proceed(attempt, next));
}

bool attempt_match(Attempt *attempt, const Pattern *pattern, Term subject, bool extend,
                   const Next *next)
{
    if (pattern->is_simple && !extend)
        return simple_match(attempt, pattern, subject) && attempt_proceed(attempt, next);
    guard_check_depth();
    if (pattern->form == PATTERN_VARIABLE)
        return extended_variable_match(attempt, pattern, subject, next);
    if (pattern->form == PATTERN_BINARY)
        return binary_match(attempt, pattern, subject, extend, next);
    if (term_symbol_id(attempt->heap, subject) != pattern->symbol->id)
        return pattern->may_collapse && collapse_match(attempt, pattern, subject, extend, next);
    switch (pattern->form) {
    case PATTERN_ITERATE:
        return iterate_match(attempt, pattern, subject, extend, next);
    case PATTERN_LIST:
    case PATTERN_MULTISET:
        return collection_match(attempt, pattern, subject, extend, next);
    default:
        return free_match(attempt, pattern, subject, next);
    }
}

typedef struct {
    Next next;
    MatchSink sink;
    void *context;
} Offer;

static bool offer(Attempt *attempt, const Next *self)
{
    const Offer *to = (const Offer *)self;
    return to->sink(to->context, &attempt->extension);
}

bool match_each(const Matcher *matcher, const Pattern *pattern, Term subject, bool extend,
                Term *bindings, MatchSink sink, void *context)
{
    Attempt attempt = {
        .matcher = matcher,
        .heap = matcher->heap,
        .subject = subject,
        .bindings = bindings,
    };
    Checkpoint start = attempt_checkpoint(&attempt);
    attempt.trail =
        scratch_allocate(attempt.heap->nursery, pattern->variable_count * sizeof *attempt.trail);
    if (attempt_match(&attempt, pattern, subject, extend, &(Offer){{offer}, sink, context}.next))
        return true;
    attempt_retreat(&attempt, start);
    return false;
}

Term match_replace(Heap *heap, Term subject, const Extension *extension, Term replacement)
{
    if (extension->before == NO_TERM && extension->after == NO_TERM)
        return replacement;
    const Symbol *top = term_symbol(heap, subject);
    if (top->axioms & AXIOM_ITER) {
        IntegerView view;
        return term_iterate(heap, top, term_exponent(extension->before, &view), replacement);
    }
    Term pieces[3];
    uint32_t count = 0;
    if (extension->before != NO_TERM)
        pieces[count++] = extension->before;
    pieces[count++] = replacement;
    if (extension->after != NO_TERM)
        pieces[count++] = extension->after;
    return term_make(heap, top, pieces, count);
}
