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

static Term make_fraction(const Call *call, Term numerator, Term denominator)
{
    Heap *heap = call->heap;
    Term fraction = term_make(heap, call->hooks->division, (Term[]){numerator, denominator}, 2);
    return is_final(call, fraction)
               ? term_settle(heap, fraction, NODE_PENDING, term_sort(heap, fraction))
               : fraction;
}

Term rational_take(const Call *call, mpq_ptr value)
{
    const NumberFamily *family = &call->hooks->numbers;
    Term result = number_make(call->heap, family, mpq_numref(value));
    if (mpz_cmp_ui(mpq_denref(value), 1) > 0)
        result = make_fraction(call, result, number_make(call->heap, family, mpq_denref(value)));
    mpq_clear(value);
    return result;
}

static bool read_small(const Call *call, Term term, int64_t *value)
{
    return term_is_small(term) && number_word(call->heap, &call->hooks->numbers, term, value);
}

static bool read_ratio(const Call *call, uint32_t position, Ratio *ratio)
{
    Term term = call->arguments[position];
    ratio->below = 1;
    if (!call_has(call, position, call->hooks->division))
        return read_small(call, term, &ratio->above);
    const Term *parts = term_node(term)->arguments;
    return read_small(call, parts[0], &ratio->above) && read_small(call, parts[1], &ratio->below) &&
           ratio->below > 0;
}

bool rational_small_pair(const Call *call, Ratio pair[2])
{
    return call->count == 2 && read_ratio(call, 0, &pair[0]) && read_ratio(call, 1, &pair[1]);
}

Term rational_from_ratio(const Call *call, Ratio value)
{
    const NumberFamily *family = &call->hooks->numbers;
    int64_t common;
    arithmetic_gcd.on_words(value.above, value.below, &common);
    Term result = number_from_word(call->heap, family, value.above / common);
    if (common == value.below)
        return result;
    return make_fraction(call, result, number_from_word(call->heap, family, value.below / common));
}
