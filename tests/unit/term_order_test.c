// The order on terms, against its definition on expressions, and its laws.
#include "support/term_fixture.h"
#include "term/convert.h"
#include "term/literal.h"
#include "term/order.h"

enum { TERM_COUNT = 400 };

#define ORDER(first, second) (((first) > (second)) - ((first) < (second)))

static int define_order(const Signature *signature, const Expr *first, const Expr *second);

static int order_bytes(Bytes first, Bytes second, bool is_signed)
{
    for (size_t i = 0; i < first.length && i < second.length; i++)
        if (first.bytes[i] != second.bytes[i])
            return is_signed ? ORDER((int8_t)first.bytes[i], (int8_t)second.bytes[i])
                             : ORDER((uint8_t)first.bytes[i], (uint8_t)second.bytes[i]);
    return ORDER(first.length, second.length);
}

static uint32_t run_length(const Signature *signature, const Expr *expr, uint32_t start)
{
    unsigned multiset = AXIOM_ASSOC | AXIOM_COMM;
    uint32_t end = start + 1;
    while ((expr->symbol->axioms & multiset) == multiset && end < expr->count &&
           define_order(signature, expr->arguments[start], expr->arguments[end]) == 0)
        end++;
    return end - start;
}

static uint32_t run_count(const Signature *signature, const Expr *expr)
{
    uint32_t runs = 0;
    for (uint32_t i = 0; i < expr->count; i += run_length(signature, expr, i))
        runs++;
    return runs;
}

static int order_arguments(const Signature *signature, const Expr *first, const Expr *second)
{
    int order = ORDER(run_count(signature, first), run_count(signature, second));
    for (uint32_t i = 0; order == 0 && i < first->count; i += run_length(signature, first, i)) {
        order = ORDER(run_length(signature, first, i), run_length(signature, second, i));
        if (order == 0)
            order = define_order(signature, first->arguments[i], second->arguments[i]);
    }
    return order;
}

static int define_order(const Signature *signature, const Expr *first, const Expr *second)
{
    if (first->symbol != second->symbol)
        return ORDER(first->symbol->id, second->symbol->id);
    const uint32_t *rank = signature->variable_rank;
    switch (first->form) {
    case EXPR_VARIABLE:
        return first->sort == second->sort ? ORDER(first->name->ordinal, second->name->ordinal)
                                           : ORDER(rank[first->sort], rank[second->sort]);
    case EXPR_STRING:
    case EXPR_QID:
        return order_bytes(first->text, second->text, first->form == EXPR_STRING);
    case EXPR_FLOAT:
        return ORDER(first->value, second->value);
    default:
        if (first->form == EXPR_ITERATE && mpz_cmp(first->exponent, second->exponent) != 0)
            return ORDER(mpz_cmp(first->exponent, second->exponent), 0);
        return order_arguments(signature, first, second);
    }
}

static void agrees_with_the_definition_wherever_terms_lie(void **state)
{
    TermFixture *fixture = *state;
    Heap *heap = fixture->heap;
    Store *patterns = store_create(fixture->arena, STORE_OF_PATTERNS);
    Term terms[TERM_COUNT];
    const Expr *exprs[TERM_COUNT];
    for (int i = 0; i < TERM_COUNT; i++) {
        Term term = fixture_random_term(fixture, 1 + i % 3);
        exprs[i] = term_to_expr(fixture->arena, heap, term);
        terms[i] = i % 4 < 2 ? term : store_intern(i % 4 == 2 ? heap->store : patterns, term);
    }
    for (int i = 0; i < TERM_COUNT; i++) {
        for (int j = 0; j < TERM_COUNT; j++) {
            int expected = define_order(heap->signature, exprs[i], exprs[j]);
            assert_int_equal(ORDER(term_compare(heap, terms[i], terms[j]), 0), expected);
            assert_int_equal(term_equal(heap, terms[i], terms[j]), expected == 0);
        }
    }
}

static void is_antisymmetric_and_transitive(void **state)
{
    TermFixture *fixture = *state;
    Heap *heap = fixture->heap;
    for (int round = 0; round < 50000; round++) {
        Term first = fixture_random_term(fixture, 2);
        Term second = fixture_random_term(fixture, 2);
        Term third = fixture_random_term(fixture, 2);
        int order = ORDER(term_compare(heap, first, second), 0);
        assert_int_equal(ORDER(0, term_compare(heap, second, first)), order);
        if (order <= 0 && term_compare(heap, second, third) <= 0)
            assert_true(term_compare(heap, first, third) <= 0);
    }
}

static void puts_mixed_terms_as_maude_prints_them(void **state)
{
    TermFixture *fixture = *state;
    Heap *heap = fixture->heap;
    Term ascending[] = {
        term_small(0),
        string_make(heap, fixture->string, (Bytes){"\200", 1}),
        string_make(heap, fixture->string, (Bytes){"B", 1}),
        qid_make(heap, fixture->qid, (Bytes){"q", 1}),
        fixture_constant(fixture, fixture->a),
        term_variable(heap, name_of(fixture->names, "X"), fixture->odd),
        term_small(3),
        term_small(-1),
        term_small(-20),
        fixture_binary(fixture, fixture->pair, term_small(1), term_small(2)),
    };
    for (size_t i = 1; i < LENGTH_OF(ascending); i++)
        assert_true(term_compare(heap, ascending[i - 1], ascending[i]) < 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TERM_TEST(agrees_with_the_definition_wherever_terms_lie),
        TERM_TEST(is_antisymmetric_and_transitive),
        TERM_TEST(puts_mixed_terms_as_maude_prints_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
