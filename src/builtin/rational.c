#include "builtin/rational.h"

mpq_srcptr rational_at(const Call *call, uint32_t position, RationalView *view)
{
    const Heap *heap = call->heap;
    const Hooks *hooks = call->hooks;
    Term term = call->arguments[position];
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

// As with the equations of RAT, whose left sides are 0 / Q, I / - N and nested fractions.
static bool spares_fractions(const Call *call, const Clause *equation)
{
    const Heap *heap = call->heap;
    const Hooks *hooks = call->hooks;
    if (term_symbol(heap, equation->left) != hooks->division)
        return false;
    const Symbol *above = term_symbol(heap, term_node(equation->left)->arguments[0]);
    const Symbol *below = term_symbol(heap, term_node(equation->left)->arguments[1]);
    return above == hooks->numbers.zero || above == hooks->division ||
           below == hooks->numbers.minus || below == hooks->division;
}

// Whether a fraction in its lowest terms is sure to be a normal form. Finding that out by
// evaluating it would cost a gcd, which is far more than most operations on it.
static bool is_final(const Call *call, Term fraction)
{
    const Definition *definition = &call->engine->program->definitions[call->hooks->division->id];
    VECTOR_EACH (equation, &definition->equations)
        if (!spares_fractions(call, *equation))
            return false;
    return definition->memberships.count == 0 && !(term_node(fraction)->form & NODE_PENDING_BELOW);
}

Term rational_take(const Call *call, mpq_ptr value)
{
    Heap *heap = call->heap;
    Term result = number_make(heap, &call->hooks->numbers, mpq_numref(value));
    if (mpz_cmp_ui(mpq_denref(value), 1) > 0) {
        Term denominator = number_make(heap, &call->hooks->numbers, mpq_denref(value));
        result = term_make(heap, call->hooks->division, (Term[]){result, denominator}, 2);
        if (is_final(call, result))
            result = term_settle(heap, result, NODE_PENDING, term_sort(heap, result));
    }
    mpq_clear(value);
    return result;
}
