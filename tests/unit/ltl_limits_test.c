// The translation on formulas that are wide, deep or full of premises, and when it is cut short.
#include "base/guard.h"
#include "base/memory.h"
#include "ltl/evaluate.h"
#include "ltl/fairness.h"
#include "ltl/translate.h"

// clang-format off
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <cmocka.h>
// clang-format on

static int setup(void **state)
{
    Arena *arena = arena_create(NULL);
    Formulas *formulas = ARENA_NEW(arena, Formulas);
    formulas->arena = arena;
    *state = formulas;
    return 0;
}

static int teardown(void **state)
{
    Formulas *formulas = *state;
    arena_destroy(formulas->arena);
    return 0;
}

static Formula prop(Formulas *formulas, PropId number)
{
    return formula_literal(formulas, number, true);
}

static Formula both(Formulas *formulas, Formula left, Formula right)
{
    return formula_binary(formulas, FORMULA_AND, left, right);
}

static Formula weak_premise(Formulas *formulas, PropId number)
{
    return formula_always(formulas, formula_eventually(formulas, prop(formulas, number)));
}

static Formula strong_premise(Formulas *formulas, PropId number)
{
    Formula idle = formula_negate(formulas, weak_premise(formulas, 2 * number));
    return formula_binary(formulas, FORMULA_OR, idle, weak_premise(formulas, 2 * number + 1));
}

static Formula clause(Formulas *formulas, PropId number)
{
    return formula_binary(formulas, FORMULA_OR, prop(formulas, 2 * number),
                          prop(formulas, 2 * number + 1));
}

static Formula conjunction(Formulas *formulas, Formula (*make)(Formulas *, PropId), PropId count)
{
    Formula whole = make(formulas, count - 1);
    for (PropId number = count - 1; number-- > 0;)
        whole = both(formulas, make(formulas, number), whole);
    return whole;
}

static const Automaton *classic(Formulas *formulas, Formula formula)
{
    return translate_formula(formulas->arena, formulas, formula, TRANSLATION_CLASSIC);
}

static size_t reduced_size(Formulas *formulas, Formula formula)
{
    return translate_formula(formulas->arena, formulas, formula, TRANSLATION_REDUCED)->states.count;
}

static bool cube_has(void *cubes, uint32_t number, PropId wanted)
{
    VECTOR_EACH (literal, &((const Cube *)cubes)[number])
        if (literal->prop == wanted)
            return literal->value;
    return false;
}

static void assert_solved(Formulas *formulas, Formula formula)
{
    Arena *arena = formulas->arena;
    const Model *model = translate_solve(arena, formulas, formula, TRANSLATION_CLASSIC).model;
    assert_non_null(model);
    Indices steps = {0};
    VECTOR_EACH (step, &model->prefix)
        VECTOR_PUSH(arena, &steps, *step);
    VECTOR_EACH (step, &model->cycle)
        VECTOR_PUSH(arena, &steps, *step);
    assert_true(evaluate_lasso(arena, formulas, formula, (Valuation){model->cubes.items, cube_has},
                               steps.items, steps.count, model->prefix.count));
}

static void test_three_premises_stay_and_four_go(void **state)
{
    Formulas *formulas = *state;
    Formula goal = formula_negate(formulas, weak_premise(formulas, 99));
    Formula three = both(formulas, goal, conjunction(formulas, strong_premise, 3));
    FairFormula kept = fairness_split(formulas, three, FAIRNESS_KEPT);
    assert_int_equal(kept.premises.count, 0);
    assert_int_equal(kept.rest, three);

    Formula four = both(formulas, weak_premise(formulas, 50), three);
    FairFormula split = fairness_split(formulas, four, FAIRNESS_KEPT);
    assert_int_equal(split.premises.count, 4);
    assert_int_equal(split.rest, goal);
    assert_int_equal(split.premises.items[1].trigger, prop(formulas, 0));
    assert_int_equal(split.premises.items[1].response, prop(formulas, 1));
}

static void test_premises_that_stay_give_a_linear_automaton(void **state)
{
    Formulas *formulas = *state;
    assert_int_equal(classic(formulas, conjunction(formulas, weak_premise, 100))->states.count,
                     101);
}

static void test_many_premises_are_solved(void **state)
{
    Formulas *formulas = *state;
    assert_solved(formulas, conjunction(formulas, weak_premise, 100));
    assert_solved(formulas, conjunction(formulas, strong_premise, 40));
}

static void test_many_propositions_share_one_label(void **state)
{
    Formulas *formulas = *state;
    Formula formula = conjunction(formulas, clause, 1000);
    assert_int_equal(classic(formulas, formula)->states.count, 2);
    assert_solved(formulas, formula);
}

static void test_deep_formulas_are_translated(void **state)
{
    Formulas *formulas = *state;
    Formula later = prop(formulas, 0);
    Formula chain = later;
    for (PropId depth = 1; depth <= 1000; depth++)
        later = formula_next(formulas, later);
    for (PropId depth = 1; depth <= 70; depth++)
        chain = formula_binary(formulas, FORMULA_UNTIL, prop(formulas, depth), chain);
    assert_int_equal(classic(formulas, later)->states.count, 1002);
    assert_int_equal(classic(formulas, chain)->states.count, 71);
    assert_solved(formulas, both(formulas, later, chain));
}

// [] (p /\ q) adds nothing to [] p.
static void test_the_reduced_translation_is_smaller(void **state)
{
    Formulas *formulas = *state;
    Formula always = formula_always(formulas, prop(formulas, 0));
    Formula both_always =
        formula_always(formulas, both(formulas, prop(formulas, 0), prop(formulas, 1)));
    Formula either = formula_binary(formulas, FORMULA_OR, always, both_always);
    assert_int_equal(classic(formulas, either)->states.count, 2);
    assert_int_equal(reduced_size(formulas, either), 1);
}

static void test_sinks_are_recognised(void **state)
{
    Formulas *formulas = *state;
    const Automaton *eventually =
        classic(formulas, formula_eventually(formulas, prop(formulas, 0)));
    assert_int_equal(eventually->states.count, 2);
    VECTOR_EACH (each, &eventually->states)
        assert_int_equal(each->is_sink, each->is_accepting);
    const Automaton *recurrence = classic(formulas, weak_premise(formulas, 0));
    VECTOR_EACH (each, &recurrence->states)
        assert_false(each->is_sink);
}

// Its diagram has 2^11 nodes, so that the table of nodes has to grow.
static void translate_wide_formula(void *arena)
{
    Formulas formulas = {.arena = arena};
    Formula formula = prop(&formulas, 0);
    for (PropId number = 1; number < 11; number++) {
        Formula pair = both(&formulas, prop(&formulas, number), prop(&formulas, number + 11));
        formula = formula_binary(&formulas, FORMULA_OR, formula, pair);
    }
    formula = formula_always(&formulas, formula_eventually(&formulas, formula));
    assert_int_equal(classic(&formulas, formula)->states.count, 2);
    assert_int_equal(reduced_size(&formulas, formula), 2);
    assert_solved(&formulas, formula);
}

static void test_running_out_of_memory_anywhere_leaks_nothing(void **state)
{
    (void)state;
    size_t before = memory_in_use();
    Status status = STATUS_OUT_OF_MEMORY;
    for (long charges = 0; status != STATUS_OK; charges++) {
        assert_int_equal(status, STATUS_OUT_OF_MEMORY);
        Arena *arena = arena_create(NULL);
        memory_inject_failure(charges);
        status = guard_run(translate_wide_formula, arena);
        memory_inject_failure(-1);
        arena_destroy(arena);
        assert_int_equal(memory_in_use(), before);
    }
}

static void test_an_interrupt_leaves_it_usable(void **state)
{
    Formulas *formulas = *state;
    guard_request_stop(STATUS_INTERRUPTED);
    Status status = guard_run(translate_wide_formula, formulas->arena);
    guard_request_stop(STATUS_OK);
    assert_int_equal(status, STATUS_INTERRUPTED);
    assert_int_equal(guard_run(translate_wide_formula, formulas->arena), STATUS_OK);
}

#define FORMULA_TEST(test) cmocka_unit_test_setup_teardown(test, setup, teardown)

int main(void)
{
    const struct CMUnitTest tests[] = {
        FORMULA_TEST(test_three_premises_stay_and_four_go),
        FORMULA_TEST(test_premises_that_stay_give_a_linear_automaton),
        FORMULA_TEST(test_many_premises_are_solved),
        FORMULA_TEST(test_many_propositions_share_one_label),
        FORMULA_TEST(test_deep_formulas_are_translated),
        FORMULA_TEST(test_the_reduced_translation_is_smaller),
        FORMULA_TEST(test_sinks_are_recognised),
        FORMULA_TEST(test_running_out_of_memory_anywhere_leaks_nothing),
        FORMULA_TEST(test_an_interrupt_leaves_it_usable),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
