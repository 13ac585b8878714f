#include "builtin/rational.h"

mpq_srcptr rational_value(const Heap *heap, const Hooks *hooks, Term term, RationalView *view)
{
    bool is_fraction = term_symbol_id(heap, term) == hooks->division->id;
    const Term *parts = is_fraction ? term_node(term)->arguments : &term;
    mpz_srcptr numerator = number_value(heap, &hooks->numbers, parts[0], &view->numerator);
    mpz_srcptr denominator = is_fraction
                                 ? number_value(heap, &hooks->numbers, parts[1], &view->denominator)
                                 : integer_view_of_word(&view->denominator, 1);
    if (!numerator || !denominator || mpz_sgn(denominator) <= 0)
        return NULL;
    *mpq_numref(view->rational) = *numerator;
    *mpq_denref(view->rational) = *denominator;
    return view->rational;
}

Term rational_make(Heap *heap, const Hooks *hooks, mpq_srcptr value)
{
    Term numerator = number_make(heap, &hooks->numbers, mpq_numref(value));
    if (mpz_cmp_ui(mpq_denref(value), 1) == 0)
        return numerator;
    Term denominator = number_make(heap, &hooks->numbers, mpq_denref(value));
    return term_make(heap, hooks->division, (Term[]){numerator, denominator}, 2);
}
