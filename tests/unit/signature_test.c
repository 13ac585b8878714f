// Kinds, overloading, default syntax and sort diagrams.
#include "signature/builder.h"
#include "support/sketch.h"

#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#define DIAMOND "sorts A < B C < D\nop a : -> A\nop b : -> B\nop c : -> C\n"

static int set_up(void **state)
{
    *state = arena_create(NULL);
    return 0;
}

static int tear_down(void **state)
{
    arena_destroy(*state);
    return 0;
}

static const char *sort_of(Sketch *sketch, const char *expr)
{
    return signature_describe_sort(sketch->arena, sketch->signature,
                                   sketch_expr(sketch, expr)->sort);
}

static void kinds_list_maximal_sorts_as_they_are_found(void **state)
{
    Sketch *sketch = sketch_create(*state, "sorts A B C\nsorts C < A\nsorts C < B\nsorts E\n");
    assert_int_equal(sketch->signature->kinds.count, 2);
    assert_string_equal(sort_of(sketch, "X:[C]"), "[B,A]");
}

static void symbols_are_numbered_by_arity_then_creation(void **state)
{
    Sketch *sketch = sketch_create(*state, "sorts S\nop g : S S -> S\nop f : S -> S\n"
                                           "op z : -> S\nop a : -> S\n");
    const char *order[] = {"z", "a", "<Variables>", "f", "g"};
    for (size_t i = 0; i < LENGTH_OF(order); i++)
        assert_string_equal(sketch->signature->symbols.items[i]->name->text, order[i]);
}

static void syntax_has_defaults(void **state)
{
    static const struct {
        const char *declaration, *gather;
        int precedence;
    } cases[] = {
        {"_+_ : D D -> D", "EE", 41},       {"_\"a_b\"_ : D D -> D", "EE", 41},
        {"_+_ : D D -> D assoc", "eE", 41}, {"_+_ : A D -> D", "eE", 41},
        {"_+_ : D A -> D", "Ee", 41},       {"-_ : D -> D", "E", 15},
        {"<_,_> : D D -> D", "&&", 0},      {"_[_] : D D -> D", "E&", 41},
        {"<__> : D D -> D", "EE", 0},       {"__ : D D -> D assoc prec 0", "EE", 0},
    };
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        Sketch *sketch =
            sketch_create(*state, text_printf(*state, DIAMOND "op %s", cases[i].declaration));
        const Symbol *symbol = VECTOR_LAST(&sketch->signature->symbols);
        assert_string_equal(symbol->gather, cases[i].gather);
        assert_int_equal(symbol->precedence, cases[i].precedence);
    }
}

static void mistakes_are_named(void **state)
{
    static const char *const cases[][2] = {
        {"sorts D < A", "cycle"},
        {"op f : B -> B\nop f : C -> C", "f(A) has no least sort"},
        {"op f : B -> B ctor\nop f : C -> B", "f(A) is ctor by one"},
        {"op f : A A -> A id: X:A", "has a variable"},
        {"op big`dog : A -> A", "underscores"},
        {"op f : A -> A assoc", "two arguments"},
        {"sorts E\nop f : A E -> A comm", "A and E are in different kinds"},
        {"op _+_ : A -> A", "underscores"},
        {"op f : A -> A ditto", "ditto"},
        {"op f : A A -> A comm\nop f : B B -> B", "comm attribute"},
        {"op f : B C -> A assoc", "not associative"},
        {"op f : B B -> A id: a", "collapse"},
        {"sorts E\nop f : A -> A\nop f : B -> E", "another result kind"},
        {"op f : A A A -> A\nop f : D D -> D assoc", "also associative"},
        {"op f : A -> A iter\nop f^2 : A -> A", "power of an iterated"},
        {"op X:A : -> B", "spelt as a variable"},
    };
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        Sketch *sketch = sketch_create(*state, text_printf(*state, DIAMOND "%s", cases[i][0]));
        assert_non_null(strstr(text_string(&sketch->warnings), cases[i][1]));
    }
}

static void a_branch_has_the_join_of_its_alternatives(void **state)
{
    Sketch *sketch =
        sketch_create(*state, SKETCH_BOOL DIAMOND "op if : Bool * * -> * special BranchSymbol");
    assert_string_equal(sort_of(sketch, "if(true, a, b)"), "B");
    assert_string_equal(sort_of(sketch, "if(true, c, b)"), "D");
    assert_string_equal(sort_of(sketch, "if(X:[Bool], a, a)"), "[D]");
}

static void iterates_follow_the_cycle_of_their_sorts(void **state)
{
    Sketch *sketch = sketch_create(*state, "sorts Start Even Odd < N\nop z : -> Start\n"
                                           "op s : Start -> Odd iter\nop s : Odd -> Even ditto\n"
                                           "op s : Even -> Odd ditto");
    for (int n = 1; n < 20; n++)
        assert_string_equal(sort_of(sketch, text_printf(*state, "s^%d(z)", n)),
                            n % 2 ? "Odd" : "Even");
    assert_string_equal(sort_of(sketch, "s^100000000000000000000000(z)"), "Even");
}

static void literals_have_sorts_by_value(void **state)
{
    Sketch *sketch = sketch_create(*state, SKETCH_INT SKETCH_LITERALS);
    assert_string_equal(sort_of(sketch, "\"a\""), "Char");
    assert_string_equal(sort_of(sketch, "\"\""), "String");
    assert_string_equal(sort_of(sketch, "1.0e999"), "Float");
    assert_string_equal(sort_of(sketch, "-7"), "NzInt");
}

enum { RANDOM_SORTS = 6, RANDOM_ARITY = 3 };

static Sketch *random_sketch(Arena *arena, unsigned *seed)
{
    Text text = {.arena = arena};
    for (int i = 1; i < 2 * RANDOM_SORTS - 1; i++)
        text_format(&text, "sorts S%d < S%d\n", (i + 1) / 2, rand_r(seed) % ((i + 1) / 2));
    for (int count = 1 + rand_r(seed) % 8; count > 0; count--) {
        text_add(&text, "op f :");
        for (int i = 0; i <= RANDOM_ARITY; i++)
            text_format(&text, "%s S%d", i < RANDOM_ARITY ? "" : " ->",
                        rand_r(seed) % RANDOM_SORTS);
        text_add_char(&text, '\n');
    }
    return sketch_create(arena, text_string(&text));
}

static void check_least_sort(const Sketch *sketch, const Symbol *symbol, const SortId *arguments)
{
    const Signature *signature = sketch->signature;
    SortId result = signature_least_sort(signature, symbol, arguments, RANDOM_ARITY);
    bool is_declared = false;
    bool any_applies = false;
    VECTOR_EACH (declaration, &symbol->declarations) {
        bool applies = true;
        for (size_t i = 0; i < RANDOM_ARITY; i++)
            applies &= signature_leq(signature, arguments[i], declaration->domain[i]);
        any_applies |= applies;
        is_declared |= applies && declaration->range == result;
        if (applies && sketch->warnings.bytes.count == 0)
            assert_true(signature_leq(signature, result, declaration->range));
    }
    assert_true(any_applies ? is_declared : result == symbol->kind);
}

static void diagrams_agree_with_the_declarations(void **state)
{
    unsigned seed = 1;
    for (int round = 0; round < 300; round++) {
        Sketch *sketch = random_sketch(*state, &seed);
        for (int trial = 0; trial < 200; trial++) {
            SortId arguments[RANDOM_ARITY];
            for (size_t i = 0; i < RANDOM_ARITY; i++)
                arguments[i] = (SortId)(rand_r(&seed) % (RANDOM_SORTS + 1));
            check_least_sort(sketch, sketch_symbol(sketch, "f"), arguments);
        }
    }
}

static const Expr *tower(Sketch *sketch, const char *base)
{
    const Symbol *symbol = sketch_symbol(sketch, "f");
    const Expr *expr = sketch_expr(sketch, base);
    for (int i = 0; i < 300000; i++)
        expr = expr_apply(sketch->arena, sketch->signature, symbol, &expr, 1);
    return expr;
}

static void deep_expressions_are_walked(void **state)
{
    Sketch *sketch = sketch_create(*state, "sorts S\nop f : S -> S\nop g : S S S -> S");
    const Expr *expr = tower(sketch, "g(X:S, Y:S, X:S)");
    assert_true(expr_equal(*state, expr, tower(sketch, "g(X:S, Y:S, X:S)")));
    assert_false(expr_equal(*state, expr, tower(sketch, "g(X:S, Y:S, X:[S])")));
    ExprList variables = {0};
    expr_collect_variables(*state, expr, &variables);
    assert_int_equal(variables.count, 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(kinds_list_maximal_sorts_as_they_are_found),
        cmocka_unit_test(symbols_are_numbered_by_arity_then_creation),
        cmocka_unit_test(syntax_has_defaults),
        cmocka_unit_test(mistakes_are_named),
        cmocka_unit_test(a_branch_has_the_join_of_its_alternatives),
        cmocka_unit_test(iterates_follow_the_cycle_of_their_sorts),
        cmocka_unit_test(literals_have_sorts_by_value),
        cmocka_unit_test(diagrams_agree_with_the_declarations),
        cmocka_unit_test(deep_expressions_are_walked),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
