#include "term/build.h"

#include "term/assoc.h"
#include "term/number.h"
#include "term/sorted.h"

static inline Term make_plain(Heap *heap, const Symbol *symbol, const Term *arguments,
                              uint32_t count)
{
    Term term = nursery_allocate(heap->nursery, node_plain_words(count));
    Node *node = term_node(term);
    uint32_t form = count << COUNT_SHIFT | heap_top_flags(heap, symbol->id) | LAYOUT_PLAIN;
    uint32_t state = count ? 0 : symbol->sort_diagram[0];
    for (uint32_t i = 0; i < count; i++) {
        Term argument = arguments[i];
        state = signature_sort_step(heap->signature, symbol, state, term_sort(heap, argument));
        form |= argument_flags(argument);
        node->arguments[i] = argument;
    }
    node->head = node_head(symbol->id, (SortId)state);
    node->form = form;
    return term;
}

static Term make_negative(Heap *heap, Term argument)
{
    if (term_is_small(argument) && term_small_value(argument) > 0)
        return term_small(-term_small_value(argument));
    bool is_numeral = term_symbol_id(heap, argument) == heap->small.successor->id &&
                      term_base(argument) == term_small(0);
    IntegerView view;
    if (is_numeral && mpz_cmp_si(term_exponent(argument, &view), -(long)SMALL_MIN) == 0)
        return term_small(SMALL_MIN);
    Term term = make_plain(heap, heap->small.minus, &argument, 1);
    if (is_numeral)
        term_node(term)->form &= ~(uint32_t)PENDING_FLAGS;
    return term;
}

static Term make_binary(Heap *heap, const Symbol *symbol, Term left, Term right)
{
    Term identity = heap->identities[symbol->id];
    if (identity != NO_TERM) {
        if ((symbol->axioms & AXIOM_LEFT_ID) && term_equal(heap, left, identity))
            return right;
        if ((symbol->axioms & AXIOM_RIGHT_ID) && term_equal(heap, right, identity))
            return left;
    }
    if ((symbol->axioms & AXIOM_IDEM) && term_equal(heap, left, right))
        return left;
    if ((symbol->axioms & AXIOM_COMM) && term_compare_quickly(heap, left, right) > 0)
        return make_plain(heap, symbol, (Term[]){right, left}, 2);
    return make_plain(heap, symbol, (Term[]){left, right}, 2);
}

static Term make_successor(Heap *heap, const Symbol *symbol, Term argument)
{
    if (symbol == heap->small.successor && term_is_small(argument) &&
        term_small_value(argument) >= 0 && term_small_value(argument) < SMALL_MAX)
        return term_small(term_small_value(argument) + 1);
    IntegerView one;
    return term_iterate(heap, symbol, integer_view_of_word(&one, 1), argument);
}

static NEVER_INLINE Term make_special(Heap *heap, const Symbol *symbol, const Term *arguments)
{
    if (symbol->axioms & AXIOM_ITER)
        return make_successor(heap, symbol, arguments[0]);
    if (symbol == heap->small.minus)
        return make_negative(heap, arguments[0]);
    return make_binary(heap, symbol, arguments[0], arguments[1]);
}

Term term_make(Heap *heap, const Symbol *symbol, const Term *arguments, uint32_t count)
{
    if (symbol->axioms & AXIOM_ASSOC)
        return assoc_make(heap, symbol, arguments, count);
    assert(count == symbol->arity);
    if (symbol->axioms || symbol == heap->small.minus)
        return make_special(heap, symbol, arguments);
    if (count == 0 && heap->constants[symbol->id] != NO_TERM)
        return heap->constants[symbol->id];
    return make_plain(heap, symbol, arguments, count);
}

// `symbol` does not head `base`.
static Term make_iterate(Heap *heap, const Symbol *symbol, mpz_srcptr exponent, Term base)
{
    size_t limbs = mpz_size(exponent);
    if (limbs == 0)
        return base;
    if (symbol == heap->small.successor && base == term_small(0) && limbs == 1 &&
        mpz_getlimbn(exponent, 0) <= SMALL_MAX)
        return term_small((int32_t)mpz_getlimbn(exponent, 0));
    SortId sort = signature_iterate_sort(heap->signature, symbol, exponent, term_sort(heap, base));
    size_t size = limbs * sizeof(mp_limb_t);
    Term term = heap_new_data(heap, node_head(symbol->id, sort), LAYOUT_ITERATE, size);
    Node *node = term_node(term);
    node->form |= argument_flags(base);
    node->arguments[0] = base;
    memcpy(node_data_room(node), mpz_limbs_read(exponent), size);
    return term;
}

// Sums and differences of exponents are worked out in the nursery, where no failure leaks them.
static mp_limb_t *scratch_limbs(Heap *heap, mp_size_t count)
{
    return (void *)heap_scratch(heap, (size_t)count * sizeof(mp_limb_t) / sizeof(Term));
}

Term term_iterate(Heap *heap, const Symbol *symbol, mpz_srcptr exponent, Term argument)
{
    assert((symbol->axioms & AXIOM_ITER) && mpz_sgn(exponent) >= 0);
    if (mpz_sgn(exponent) == 0)
        return argument;
    if (term_symbol_id(heap, argument) != symbol->id)
        return make_iterate(heap, symbol, exponent, argument);
    IntegerView view;
    mpz_srcptr inner = term_exponent(argument, &view);
    mpz_srcptr longer = mpz_size(inner) > mpz_size(exponent) ? inner : exponent;
    mpz_srcptr shorter = longer == inner ? exponent : inner;
    mp_size_t count = (mp_size_t)mpz_size(longer);
    mp_limb_t *limbs = scratch_limbs(heap, count + 1);
    limbs[count] = mpn_add(limbs, mpz_limbs_read(longer), count, mpz_limbs_read(shorter),
                           (mp_size_t)mpz_size(shorter));
    mpz_t sum;
    return make_iterate(heap, symbol, mpz_roinit_n(sum, limbs, count + 1), term_base(argument));
}

mpz_srcptr term_exponent(Term term, IntegerView *view)
{
    if (term_is_small(term))
        return integer_view_of_word(view, term_small_value(term));
    const Node *node = term_node(term);
    assert(node_layout(node) == LAYOUT_ITERATE);
    mp_size_t limbs = (mp_size_t)(node_data_size(node) / sizeof(mp_limb_t));
    return mpz_roinit_n(view->integer, node_data(node), limbs);
}

Term term_base(Term term)
{
    return term_is_small(term) ? term_small(0) : term_node(term)->arguments[0];
}

Term term_variable(Heap *heap, const Name *name, SortId sort)
{
    VariableData data = {name, sort};
    uint32_t head = node_head(heap->signature->variable_symbol->id, sort);
    Term term = heap_new_data(heap, head, LAYOUT_DATA, sizeof data);
    memcpy(node_data_room(term_node(term)), &data, sizeof data);
    return term;
}

const Name *term_variable_name(Term variable)
{
    return ((const VariableData *)node_data(term_node(variable)))->name;
}

uint32_t term_argument_count(const Heap *heap, Term term)
{
    (void)heap;
    if (term_is_small(term))
        return term != term_small(0);
    const Node *node = term_node(term);
    if (node_layout(node) == LAYOUT_TREE)
        return piece_length(term);
    return node_layout(node) == LAYOUT_ROPE ? 0 : node_count(node);
}

// f^(n-1)(t), of f^n(t).
static Term predecessor(Heap *heap, Term term)
{
    IntegerView view;
    mpz_srcptr exponent = term_exponent(term, &view);
    mp_size_t count = (mp_size_t)mpz_size(exponent);
    mp_limb_t *limbs = scratch_limbs(heap, count);
    mpn_sub_1(limbs, mpz_limbs_read(exponent), count, 1);
    mpz_t less;
    return make_iterate(heap, term_symbol(heap, term), mpz_roinit_n(less, limbs, count),
                        term_base(term));
}

Term term_argument(Heap *heap, Term term, uint32_t position)
{
    assert(position < term_argument_count(heap, term));
    if (term_is_small(term)) {
        int32_t value = term_small_value(term);
        NumberFamily naturals = {heap->small.zero, heap->small.successor, NULL};
        return value > 0 ? term_small(value - 1) : number_from_word(heap, &naturals, -value);
    }
    if (node_layout(term_node(term)) == LAYOUT_ITERATE)
        return predecessor(heap, term);
    return piece_element(term, position);
}

const Term *term_arguments(Heap *heap, Term term)
{
    if (!term_is_small(term) && node_layout(term_node(term)) == LAYOUT_PLAIN)
        return term_node(term)->arguments;
    uint32_t count = term_argument_count(heap, term);
    Term *arguments = heap_scratch(heap, count);
    if (count == 1)
        arguments[0] = term_argument(heap, term, 0);
    else if (count > 1)
        piece_flatten(term, arguments);
    return arguments;
}

Term term_settle(Heap *heap, Term term, unsigned cleared_flags, SortId sort)
{
    if (term_is_small(term))
        return term;
    const Node *old = term_node(term);
    bool is_lowered = sort != node_sort(old);
    if (!is_lowered && !(old->form & cleared_flags))
        return term;
    if (term < heap->nursery->start || term >= heap->nursery->top)
        term = heap_copy(heap, term);
    Node *node = term_node(term);
    node->head = node_head(node_symbol(node), sort);
    node->form = (node->form & ~cleared_flags) | (is_lowered ? NODE_LOWERED : 0);
    return term;
}
