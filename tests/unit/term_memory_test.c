// The nursery and the store: collection, hash-consing, depth and running out of memory.
#include "base/guard.h"
#include "base/memory.h"
#include "support/term_fixture.h"
#include "term/convert.h"
#include "term/literal.h"
#include "term/order.h"

enum { DEEP = 1000000, ROOTS = 8 };

static void collection_keeps_what_the_roots_reach_and_no_more(void **state)
{
    TermFixture *fixture = *state;
    Heap *heap = fixture->heap;
    Term older = fixture_binary(fixture, fixture->pair, term_small(1), term_small(2));
    Term mark = heap->nursery->top;
    Term roots[ROOTS + 1] = {0};
    Term stored[ROOTS] = {0};
    for (int round = 0; round < 2000; round++) {
        uint32_t i = fixture_random(fixture, ROOTS);
        roots[i] = fixture_binary(fixture, fixture->pair, older, fixture_random_term(fixture, 3));
        stored[i] = store_intern(heap->store, roots[i]);
        roots[ROOTS] = roots[i];
        nursery_collect(heap->nursery, mark, roots, ROOTS + 1);
        assert_int_equal(roots[ROOTS], roots[i]);
        assert_int_equal(term_argument(heap, roots[i], 0), older);
        for (int j = 0; j < ROOTS; j++)
            assert_true(term_equal(heap, roots[j], stored[j]));
    }
    nursery_collect(heap->nursery, mark, &older, 1);
    assert_int_equal(heap->nursery->top, mark);
}

static void equal_terms_are_stored_once(void **state)
{
    TermFixture *fixture = *state;
    Heap *heap = fixture->heap;
    for (int round = 0; round < 50000; round++) {
        Term first = fixture_random_term(fixture, round % 5);
        Term second = fixture_random_term(fixture, round % 2);
        Term stored = store_intern(heap->store, first);
        assert_true(term_is_interned(stored) && term_compare(heap, stored, first) == 0);
        assert_int_equal(stored == store_intern(heap->store, second),
                         term_compare(heap, first, second) == 0);
    }
}

static void a_stored_lazy_term_learns_that_it_is_normal(void **state)
{
    TermFixture *fixture = *state;
    Heap *heap = fixture->heap;
    Term lazy = store_intern(heap->store, fixture_constant(fixture, fixture->later));
    Term normal = term_settle(heap, lazy, NODE_PENDING, fixture->odd);
    assert_true(term_is_pending(lazy));
    assert_int_equal(store_intern(heap->store, normal), lazy);
    assert_true(!term_is_pending(lazy) && term_sort(heap, lazy) == fixture->odd);
}

// It nests to the left, where no loop over last arguments helps.
static Term nest(TermFixture *fixture, int depth, int32_t innermost)
{
    Term term = term_small(innermost);
    for (int i = 0; i < depth; i++)
        term = fixture_binary(fixture, fixture->pair, term, term_small(0));
    return term;
}

static void no_function_minds_a_deep_term(void **state)
{
    TermFixture *fixture = *state;
    Heap *heap = fixture->heap;
    Term mark = heap->nursery->top;
    Term terms[] = {nest(fixture, DEEP, 1), nest(fixture, DEEP, 2)};
    nursery_collect(heap->nursery, mark, terms, 2);
    assert_true(term_compare(heap, terms[0], terms[1]) < 0);
    assert_true(term_equal(heap, terms[0], store_intern(heap->store, terms[0])));
    Term again = term_from_expr(heap, term_to_expr(fixture->arena, heap, terms[1]));
    assert_true(term_equal(heap, again, terms[1]));
}

static void a_deeply_nested_list_is_read_flat(void **state)
{
    TermFixture *fixture = *state;
    Heap *heap = fixture->heap;
    const Expr *element = term_to_expr(fixture->arena, heap, term_small(1));
    const Expr *expr = element;
    for (int i = 1; i < DEEP; i++) {
        const Expr *arguments[] = {i % 2 ? expr : element, i % 2 ? element : expr};
        expr = expr_apply(fixture->arena, heap->signature, fixture->bag, arguments, 2);
    }
    assert_int_equal(term_argument_count(heap, term_from_expr(heap, expr)), DEEP);
}

static void shared_subterms_are_walked_once(void **state)
{
    TermFixture *fixture = *state;
    Heap *heap = fixture->heap;
    Term term = term_small(1);
    for (int i = 0; i < 100; i++)
        term = fixture_binary(fixture, fixture->pair, term, term);
    Term again = term_from_expr(heap, term_to_expr(fixture->arena, heap, term));
    assert_int_equal(store_intern(heap->store, term), store_intern(heap->store, again));
}

static void grow_for_ever(void *fixture)
{
    for (;;)
        nest(fixture, DEEP, 0);
}

static void a_term_that_grows_for_ever_gives_its_memory_back(void **state)
{
    TermFixture *fixture = *state;
    Nursery *nursery = fixture->heap->nursery;
    Term mark = nursery->top;
    size_t before = memory_in_use();
    memory_set_limit(before + (32 << 20));
    Status status = guard_run(grow_for_ever, fixture);
    memory_set_limit(SIZE_MAX);
    assert_int_equal(status, STATUS_OUT_OF_MEMORY);
    nursery_release(nursery, mark);
    nursery_trim(nursery);
    assert_int_equal(memory_in_use(), before);
}

static void double_for_ever(void *context)
{
    TermFixture *fixture = context;
    for (Term string = string_make(fixture->heap, fixture->string, (Bytes){"x", 1});;)
        string = string_join(fixture->heap, string, string);
}

static void a_string_that_doubles_for_ever_is_too_large(void **state)
{
    assert_int_equal(guard_run(double_for_ever, *state), STATUS_TOO_LARGE);
}

typedef struct {
    Arena *arena;
    Term term;
} Filling;

static void fill_a_store(void *context)
{
    Filling *filling = context;
    filling->arena = arena_create(NULL);
    Store *store = store_create(filling->arena, STORE_OF_PATTERNS);
    store_set_shared(store, true);
    store_intern(store, filling->term);
}

static void a_store_leaks_nothing_whichever_allocation_fails(void **state)
{
    Term term = nest(*state, 5000, 0);
    size_t before = memory_in_use();
    Status status = STATUS_OUT_OF_MEMORY;
    for (long charges = 0; status != STATUS_OK; charges++) {
        Filling filling = {NULL, term};
        memory_inject_failure(charges);
        status = guard_run(fill_a_store, &filling);
        memory_inject_failure(-1);
        arena_destroy(filling.arena);
        assert_int_equal(memory_in_use(), before);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TERM_TEST(collection_keeps_what_the_roots_reach_and_no_more),
        TERM_TEST(equal_terms_are_stored_once),
        TERM_TEST(a_stored_lazy_term_learns_that_it_is_normal),
        TERM_TEST(no_function_minds_a_deep_term),
        TERM_TEST(a_deeply_nested_list_is_read_flat),
        TERM_TEST(shared_subterms_are_walked_once),
        TERM_TEST(a_term_that_grows_for_ever_gives_its_memory_back),
        TERM_TEST(a_string_that_doubles_for_ever_is_too_large),
        TERM_TEST(a_store_leaks_nothing_whichever_allocation_fails),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
