#include "term/number.h"

#include "term/layout.h"

_Static_assert(GMP_NUMB_BITS == 64, "a machine word fits in one limb");

static bool is_small_family(const Heap *heap, const NumberFamily *family)
{
    return family->successor == heap->small.successor;
}

static bool is_headed_by(const Heap *heap, Term term, const Symbol *symbol)
{
    return symbol && term_symbol_id(heap, term) == symbol->id;
}

static bool is_positive(const Heap *heap, const NumberFamily *family, Term term)
{
    return is_headed_by(heap, term, family->successor) &&
           is_headed_by(heap, term_base(term), family->zero);
}

mpz_srcptr number_value(const Heap *heap, const NumberFamily *family, Term term, IntegerView *view)
{
    if (is_positive(heap, family, term))
        return term_exponent(term, view);
    if (is_headed_by(heap, term, family->zero))
        return integer_view_of_word(view, 0);
    if (!is_headed_by(heap, term, family->minus))
        return NULL;
    if (term_is_small(term))
        return integer_view_of_word(view, term_small_value(term));
    Term magnitude = term_node(term)->arguments[0];
    if (!is_positive(heap, family, magnitude))
        return NULL;
    mpz_srcptr value = term_exponent(magnitude, view);
    return mpz_roinit_n(view->integer, mpz_limbs_read(value), -(mp_size_t)mpz_size(value));
}

Term number_make(Heap *heap, const NumberFamily *family, mpz_srcptr value)
{
    Term zero = term_make(heap, family->zero, NULL, 0);
    if (mpz_sgn(value) >= 0)
        return term_iterate(heap, family->successor, value, zero);
    assert(family->minus);
    mpz_t absolute;
    mpz_roinit_n(absolute, mpz_limbs_read(value), (mp_size_t)mpz_size(value));
    Term magnitude = term_iterate(heap, family->successor, absolute, zero);
    return term_make(heap, family->minus, &magnitude, 1);
}

bool number_word(const Heap *heap, const NumberFamily *family, Term term, int64_t *value)
{
    if (term_is_small(term)) {
        *value = term_small_value(term);
        return is_small_family(heap, family) && (*value >= 0 || family->minus == heap->small.minus);
    }
    const Node *node = term_node(term);
    if (node->head == heap->small.heads[2] && is_small_family(heap, family) &&
        node->arguments[0] == term_small(0) && node_data_size(node) == sizeof *value) {
        memcpy(value, node_data(node), sizeof *value);
        return *value > 0;
    }
    IntegerView view;
    mpz_srcptr integer = number_value(heap, family, term, &view);
    if (!integer || mpz_size(integer) > 1 || mpz_getlimbn(integer, 0) > INT64_MAX)
        return false;
    *value = mpz_sgn(integer) * (int64_t)mpz_getlimbn(integer, 0);
    return true;
}

Term number_from_word(Heap *heap, const NumberFamily *family, int64_t value)
{
    if (is_small_family(heap, family) && value >= SMALL_MIN && value <= SMALL_MAX &&
        (value >= 0 || family->minus == heap->small.minus))
        return term_small((int32_t)value);
    if (is_small_family(heap, family) && value > 0) {
        Term term = heap_new_data(heap, heap->small.heads[2], LAYOUT_ITERATE, sizeof value);
        term_node(term)->arguments[0] = term_small(0);
        memcpy(node_data_room(term_node(term)), &value, sizeof value);
        return term;
    }
    IntegerView view;
    return number_make(heap, family, integer_view_of_word(&view, value));
}
