// Variables, and symbols without axioms. Whatever needs no choice is matched first, so that it
// constrains the choices.
#include "match/attempt.h"

#include "base/guard.h"
#include "term/build.h"

static bool bind(Attempt *attempt, const Pattern *variable, Term value)
{
    const Heap *heap = attempt->heap;
    Term *binding = &attempt->bindings[variable->variable];
    if (*binding != NO_TERM)
        return term_equal(heap, *binding, value);
    if (!term_has_sort(heap, value, variable->sort)) {
        // The subject's own sort is the caller's business: it may be just what is being asked.
        if (!term_is_pending(value) || value == attempt->subject ||
            !attempt_has_memberships(attempt, term_symbol_id(heap, value)))
            return false;
        value = attempt->matcher->apply_memberships(attempt->matcher->context, value);
        if (!term_has_sort(heap, value, variable->sort))
            return false;
    }
    *binding = value;
    attempt->trail[attempt->trail_length++] = variable->variable;
    return true;
}

static Term free_argument(Heap *heap, Term term, uint32_t position)
{
    if (term_is_small(term))
        return term_argument(heap, term, position);
    return term_node(term)->arguments[position];
}

bool simple_match(Attempt *attempt, const Pattern *pattern, Term subject)
{
    Heap *heap = attempt->heap;
    if (pattern->form == PATTERN_VARIABLE)
        return bind(attempt, pattern, subject);
    if (pattern->is_ground)
        return term_equal(heap, pattern->term, subject);
    if (term_symbol_id(heap, subject) != pattern->symbol->id)
        return pattern->may_collapse;
    if (pattern->form == PATTERN_ITERATE && pattern->is_simple) {
        Term inner = iterate_peel(heap, pattern, subject);
        return inner != NO_TERM && simple_match(attempt, pattern->parts[0].pattern, inner);
    }
    if (pattern->form != PATTERN_FREE)
        return true;
    guard_check_depth();
    for (uint32_t i = 0; i < pattern->part_count; i++)
        if (!simple_match(attempt, pattern->parts[i].pattern, free_argument(heap, subject, i)))
            return false;
    return true;
}

// The arguments from `position` on, of a free pattern whose simple part has matched.
typedef struct {
    Next next;
    const Pattern *pattern;
    Term subject;
    uint32_t position;
    const Next *then;
} Arguments;

static bool match_choices(Attempt *attempt, const Next *self)
{
    Arguments rest = *(const Arguments *)self;
    const Pattern *pattern = rest.pattern;
    while (rest.position < pattern->part_count && pattern->parts[rest.position].pattern->is_simple)
        rest.position++;
    if (rest.position == pattern->part_count)
        return attempt_proceed(attempt, rest.then);
    const Pattern *part = pattern->parts[rest.position].pattern;
    Term argument = free_argument(attempt->heap, rest.subject, rest.position++);
    if (part->form != PATTERN_FREE)
        return attempt_match(attempt, part, argument, false, &rest.next);
    guard_check_depth();
    Arguments inner = {{match_choices}, part, argument, 0, &rest.next};
    return match_choices(attempt, &inner.next);
}

bool free_match(Attempt *attempt, const Pattern *pattern, Term subject, const Next *next)
{
    Arguments all = {{match_choices}, pattern, subject, 0, next};
    return simple_match(attempt, pattern, subject) && match_choices(attempt, &all.next);
}
