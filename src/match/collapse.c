// Patterns that lose their top symbol, because all their parts but one are its identity.
#include "match/attempt.h"

typedef struct {
    Next next;
    const Pattern *pattern;
    Term subject;
    bool extend;
    uint32_t survivor; // the part that matches the subject, or the count of parts if none does
    uint32_t position; // the next part to match with the identity
    const Next *then;
} Collapse;

static bool match_parts(Attempt *attempt, const Next *self)
{
    Collapse rest = *(const Collapse *)self;
    const Pattern *pattern = rest.pattern;
    rest.position += rest.position == rest.survivor;
    if (rest.position < pattern->part_count) {
        Term identity = attempt->heap->identities[pattern->symbol->id];
        const Pattern *part = pattern->parts[rest.position++].pattern;
        return attempt_match(attempt, part, identity, false, &rest.next);
    }
    if (rest.survivor == pattern->part_count)
        return attempt_proceed(attempt, rest.then);
    const Pattern *survivor = pattern->parts[rest.survivor].pattern;
    return attempt_match(attempt, survivor, rest.subject, rest.extend, rest.then);
}

static bool collapse_to(Attempt *attempt, const Collapse *collapse)
{
    Checkpoint start = attempt_checkpoint(attempt);
    if (match_parts(attempt, &collapse->next))
        return true;
    attempt_retreat(attempt, start);
    return false;
}

bool collapse_match(Attempt *attempt, const Pattern *pattern, Term subject, bool extend,
                    const Next *next)
{
    uint32_t count = pattern->part_count;
    Collapse collapse = {{match_parts}, pattern, subject, extend, count, 0, next};
    if (term_equal(attempt->heap, subject, attempt->heap->identities[pattern->symbol->id]))
        return pattern->least_size == 0 && collapse_to(attempt, &collapse);
    for (uint32_t i = 0; i < count; i++) {
        // Of a binary pattern, the part that goes first is the first to be the identity.
        bool goes_back = pattern->form == PATTERN_BINARY && !pattern_is_crossed(pattern);
        collapse.survivor = goes_back ? count - 1 - i : i;
        if (pattern->parts[collapse.survivor].multiplicity == 1 &&
            pattern_may_shrink_to(pattern, collapse.survivor) && collapse_to(attempt, &collapse))
            return true;
    }
    return false;
}
