// Canonical forms, numbers, and conversion to and from expressions.
#include "support/term_fixture.h"
#include "term/collection.h"
#include "term/convert.h"
#include "term/literal.h"
#include "term/order.h"

static void remaking_a_term_from_its_arguments_gives_it_back(void **state)
{
    TermFixture *fixture = *state;
    Heap *heap = fixture->heap;
    for (int round = 0; round < 20000; round++) {
        Term term = fixture_random_term(fixture, 3);
        uint32_t count = term_argument_count(heap, term);
        if (count == 0)
            continue;
        Term again = term_make(heap, term_symbol(heap, term), term_arguments(heap, term), count);
        assert_true(term_equal(heap, again, term));
        assert_int_equal(term_sort(heap, again), term_sort(heap, term));
        uint32_t position = fixture_random(fixture, count);
        assert_true(term_equal(heap, term_argument(heap, term, position),
                               term_arguments(heap, term)[position]));
    }
}

static void terms_survive_conversion_and_have_the_sorts_of_their_expressions(void **state)
{
    TermFixture *fixture = *state;
    Heap *heap = fixture->heap;
    for (int round = 0; round < 5000; round++) {
        Term term = fixture_random_term(fixture, 3);
        const Expr *expr = term_to_expr(fixture->arena, heap, term);
        assert_true(term_equal(heap, term_from_expr(heap, expr), term));
        if (expr->form == EXPR_APPLY)
            expr = expr_apply(fixture->arena, heap->signature, expr->symbol, expr->arguments,
                              expr->count);
        assert_int_equal(expr->sort, term_sort(heap, term));
    }
}

static void equal_subexpressions_become_one_node(void **state)
{
    TermFixture *fixture = *state;
    Heap *heap = fixture->heap;
    Term twins[2];
    for (int i = 0; i < 2; i++)
        twins[i] = fixture_binary(fixture, fixture->pair, term_small(1),
                                  fixture_constant(fixture, fixture->later));
    Term term = term_make(heap, fixture->pair, twins, 2);
    term = term_from_expr(heap, term_to_expr(fixture->arena, heap, term));
    assert_int_equal(term_argument(heap, term, 0), term_argument(heap, term, 1));
    assert_true(term_is_pending(term));
}

static void identities_and_idempotence_collapse(void **state)
{
    TermFixture *fixture = *state;
    Heap *heap = fixture->heap;
    Term one = term_small(1);
    Term unit = fixture_constant(fixture, fixture->b);
    assert_int_equal(fixture_binary(fixture, fixture->either, one, unit), one);
    assert_int_equal(fixture_binary(fixture, fixture->either, one, one), one);

    Term nil = fixture_constant(fixture, fixture->nil);
    assert_int_equal(term_make(heap, fixture->list, (Term[]){nil, one, nil}, 3), one);
    assert_int_equal(fixture_binary(fixture, fixture->chain, nil, nil), nil);
    Term ends_in_nil = term_make(heap, fixture->chain, (Term[]){nil, one, nil, nil}, 4);
    assert_int_equal(term_argument_count(heap, ends_in_nil), 2);
    assert_true(term_equal(heap, fixture_binary(fixture, fixture->chain, ends_in_nil, one),
                           fixture_binary(fixture, fixture->chain, one, one)));
}

static void only_the_elements_of_a_flattened_part_make_it_pending_below(void **state)
{
    TermFixture *fixture = *state;
    Heap *heap = fixture->heap;
    Term elements[] = {term_small(1), term_small(2), term_small(3)};
    Term whole = term_make(heap, fixture->bag, elements, 3);
    Term part = collection_slice(heap, fixture->bag, whole, 0, 2, true);
    assert_true(term_is_pending(part));
    assert_false(term_is_pending(fixture_binary(fixture, fixture->bag, part, term_small(4))));
}

static void iterates_merge_and_their_sorts_go_round(void **state)
{
    TermFixture *fixture = *state;
    Heap *heap = fixture->heap;
    Term term = fixture_constant(fixture, fixture->a);
    int64_t parity = 0;
    for (int round = 0; round < 200; round++) {
        int64_t more = round < 100 ? round % 3 : INT64_MAX - fixture_random(fixture, 2);
        IntegerView view;
        term = term_iterate(heap, fixture->flip, integer_view_of_word(&view, more), term);
        parity ^= more & 1;
        assert_int_equal(term_sort(heap, term), parity ? fixture->odd : fixture->even);
    }
    assert_int_equal(term_base(term), fixture_constant(fixture, fixture->a));
}

static void numbers_have_one_form_across_the_edge_of_the_small(void **state)
{
    TermFixture *fixture = *state;
    Heap *heap = fixture->heap;
    const NumberFamily *family = &fixture->numbers;
    for (int64_t value = SMALL_MAX - 2; value <= SMALL_MAX + 3LL; value++) {
        Term number = number_from_word(heap, family, value);
        Term negative = term_make(heap, family->minus, &number, 1);
        assert_int_equal(term_is_small(number), value <= SMALL_MAX);
        assert_int_equal(term_is_small(negative), -value >= SMALL_MIN);
        assert_false(term_is_pending(negative));
        assert_true(term_equal(heap, term_argument(heap, negative, 0), number));
        assert_true(term_equal(heap, term_argument(heap, number, 0),
                               number_from_word(heap, family, value - 1)));
        int64_t word = 0;
        assert_true(number_word(heap, family, negative, &word) && word == -value);
        IntegerView view;
        Term again = number_make(heap, family, number_value(heap, family, negative, &view));
        assert_true(term_equal(heap, again, negative));
    }
    IntegerView view;
    Term zero = term_small(0);
    assert_null(number_value(heap, family, term_make(heap, family->minus, &zero, 1), &view));
}

static void there_is_no_negative_zero(void **state)
{
    TermFixture *fixture = *state;
    Heap *heap = fixture->heap;
    assert_true(term_equal(heap, float_make(heap, fixture->real, -0.0),
                           float_make(heap, fixture->real, 0.0)));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TERM_TEST(remaking_a_term_from_its_arguments_gives_it_back),
        TERM_TEST(terms_survive_conversion_and_have_the_sorts_of_their_expressions),
        TERM_TEST(equal_subexpressions_become_one_node),
        TERM_TEST(identities_and_idempotence_collapse),
        TERM_TEST(only_the_elements_of_a_flattened_part_make_it_pending_below),
        TERM_TEST(iterates_merge_and_their_sorts_go_round),
        TERM_TEST(numbers_have_one_form_across_the_edge_of_the_small),
        TERM_TEST(there_is_no_negative_zero),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
