// `iter` symbols: f^n(p) against f^m(t).
#include "match/attempt.h"

#include "base/guard.h"
#include "term/build.h"

// term^(its exponent - fewer), or NO_TERM if that is negative.
static Term lower_exponent(Heap *heap, Term term, mpz_srcptr fewer)
{
    IntegerView view;
    mpz_srcptr exponent = term_exponent(term, &view);
    if (mpz_cmp(exponent, fewer) < 0)
        return NO_TERM;
    // The difference is worked out in the nursery, where a failure cannot leak it.
    mp_size_t size = (mp_size_t)mpz_size(exponent);
    mp_limb_t *limbs = scratch_allocate(heap->nursery, (size_t)size * sizeof *limbs);
    mpn_sub(limbs, mpz_limbs_read(exponent), size, mpz_limbs_read(fewer),
            (mp_size_t)mpz_size(fewer));
    mpz_t difference;
    return term_iterate(heap, term_symbol(heap, term), mpz_roinit_n(difference, limbs, size),
                        term_base(term));
}

Term iterate_peel(Heap *heap, const Pattern *pattern, Term subject)
{
    if (pattern->form == PATTERN_VARIABLE)
        return subject;
    IntegerView view;
    return lower_exponent(heap, subject, term_exponent(pattern->term, &view));
}

// The iterations that the pattern does not spell out are shared between its argument and the
// extension. The argument gets them all at first, and then one fewer at a time.
static bool extended_match(Attempt *attempt, const Pattern *pattern, Term spare, const Next *next)
{
    Heap *heap = attempt->heap;
    const Symbol *symbol = term_symbol(heap, spare);
    bool is_variable = pattern->form == PATTERN_VARIABLE;
    const Pattern *inner = is_variable ? pattern : pattern->parts[0].pattern;
    Checkpoint start = attempt_checkpoint(attempt);
    bool may_iterate = attempt_has_memberships(attempt, symbol->id) ||
                       pattern_may_match_top(heap->signature, NULL, inner, symbol);
    for (mp_limb_t left_over = 0; may_iterate; left_over++) {
        guard_poll();
        mpz_t view;
        mpz_srcptr fewer = mpz_roinit_n(view, &left_over, 1);
        Term argument = lower_exponent(heap, spare, fewer);
        if (term_symbol_id(heap, argument) != symbol->id)
            break;
        if (left_over > 0)
            attempt->extension.before = term_iterate(heap, symbol, fewer, term_base(spare));
        if (attempt_match(attempt, inner, argument, false, next))
            return true;
        attempt_retreat(attempt, start);
    }
    attempt->extension.before = spare;
    return !is_variable && attempt_match(attempt, inner, term_base(spare), false, next);
}

bool iterate_match(Attempt *attempt, const Pattern *pattern, Term subject, bool extend,
                   const Next *next)
{
    Term spare = iterate_peel(attempt->heap, pattern, subject);
    if (spare == NO_TERM)
        return false;
    if (extend && term_symbol_id(attempt->heap, spare) == term_symbol_id(attempt->heap, subject))
        return extended_match(attempt, pattern, spare, next);
    return attempt_match(attempt, pattern->parts[0].pattern, spare, false, next);
}
