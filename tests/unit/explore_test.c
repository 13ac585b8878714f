// Laws of the searches, on seeded random systems and formulas. MAUDLIN_CHECKS sets how many each
// law gets. The brute force here uses neither automata nor ledgers.
#include "explore/emptiness.h"
#include "ltl/evaluate.h"
#include "ltl/translate.h"
#include "support/random_formula.h"
#include "support/random_kripke.h"

// clang-format off
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <cmocka.h>
// clang-format on

enum { USUAL_CHECKS = 1500, SMALL = 4, LARGE = 400, LONGEST_LASSO = 6, LARGEST_FORMULA = 10 };

typedef struct {
    Arena *arena;
    uint64_t seed;
    Formulas formulas;
    Formula formula; // what the path that is sought satisfies
    RandomKripke *system;
    Kripke kripke;
} Trial;

// Each law returns whether a path was found, and must see plenty of both answers.
static void try_law(bool (*law)(Trial *trial), uint32_t most_places)
{
    unsigned count = random_check_count(USUAL_CHECKS);
    unsigned found = 0;
    for (unsigned i = 0; i < count; i++) {
        Arena *arena = arena_create(NULL);
        Trial trial = {.arena = arena, .seed = i, .formulas.arena = arena};
        trial.system =
            random_kripke(arena, &trial.seed, 1 + random_below(&trial.seed, most_places));
        unsigned size = 1 + random_below(&trial.seed, LARGEST_FORMULA);
        trial.formula = random_formula(&trial.formulas, &trial.seed, size, KRIPKE_PROPS);
        found += law(&trial);
        arena_destroy(arena);
    }
    assert_in_range(found, count / 20, count - count / 20);
}

static void conjoin(Trial *trial, Formula conjunct)
{
    trial->formula = formula_binary(&trial->formulas, FORMULA_AND, trial->formula, conjunct);
}

static Formula recurrence(Trial *trial)
{
    Formula body = random_propositional(&trial->formulas, &trial->seed, 2, KRIPKE_PROPS);
    return formula_always(&trial->formulas, formula_eventually(&trial->formulas, body));
}

// Most random formulas are settled within a few steps, unless they are put off. A few are put off
// for so long that a set of phases takes more than a word.
static void put_off(Trial *trial)
{
    if (random_below(&trial->seed, 2))
        trial->formula = formula_always(&trial->formulas, trial->formula);
    trial->formula = formula_eventually(&trial->formulas, trial->formula);
    for (uint32_t delay = random_below(&trial->seed, 100) ? 0 : 70; delay > 0; delay--)
        trial->formula = formula_next(&trial->formulas, trial->formula);
}

static void add_premises(Trial *trial)
{
    for (uint32_t count = 1 + random_below(&trial->seed, 3); count > 0; count--) {
        Formula premise = recurrence(trial);
        if (random_below(&trial->seed, 3)) {
            Formula untriggered = formula_negate(&trial->formulas, recurrence(trial));
            premise = formula_binary(&trial->formulas, FORMULA_OR, untriggered, premise);
        }
        conjoin(trial, premise);
    }
}

// Whether a loop that takes these rules is fair, by the definition.
static bool is_fair(const RandomKripke *system, const uint32_t *places, size_t count,
                    uint32_t taken)
{
    uint32_t sometimes = 0;
    uint32_t always = UINT32_MAX;
    for (size_t i = 0; i < count; i++) {
        const Place *place = &system->places[places[i]];
        uint32_t enabled = 0;
        for (uint32_t j = 0; j < place->move_count; j++)
            enabled |= 1U << place->moves[j].rule;
        sometimes |= enabled;
        always &= enabled;
    }
    for (uint32_t rule = 0; rule < KRIPKE_RULES; rule++) {
        RuleFairness fairness = system->fairness[rule];
        uint32_t due = fairness == RULE_STRONG ? sometimes : fairness == RULE_WEAK ? always : 0;
        if ((due & ~taken) >> rule & 1)
            return false;
    }
    return true;
}

typedef struct {
    uint32_t places[LONGEST_LASSO];
    uint32_t rules[LONGEST_LASSO]; // the set of the one that leaves each place
} Walk;

// Whether the first `count` places of the walk begin a short fair lasso that satisfies the formula.
static bool extends_to_lasso(Trial *trial, Walk *walk, size_t count)
{
    const Place *place = &trial->system->places[walk->places[count - 1]];
    for (uint32_t i = 0; i == 0 || i < place->move_count; i++) {
        uint32_t target = place->move_count ? place->moves[i].target : walk->places[count - 1];
        walk->rules[count - 1] = place->move_count ? 1U << place->moves[i].rule : 0;
        uint32_t taken = 0;
        for (size_t loop = count; loop-- > 0;) {
            taken |= walk->rules[loop];
            if (walk->places[loop] == target &&
                is_fair(trial->system, walk->places + loop, count - loop, taken) &&
                evaluate_lasso(trial->arena, &trial->formulas, trial->formula,
                               random_kripke_places(trial->system), walk->places, count, loop))
                return true;
        }
        if (count == LONGEST_LASSO)
            continue;
        walk->places[count] = target;
        if (extends_to_lasso(trial, walk, count + 1))
            return true;
    }
    return false;
}

static void assert_fair(const Trial *trial, const Path *lasso)
{
    const RandomKripke *system = trial->system;
    size_t count = lasso->steps.count - lasso->loop;
    uint32_t *places = ARENA_ARRAY(trial->arena, uint32_t, count);
    uint32_t taken = 0;
    for (size_t i = lasso->loop; i < lasso->steps.count; i++) {
        PathStep step = lasso->steps.items[i];
        places[i - lasso->loop] = system->origins[step.state];
        if (step.move == ANY_MOVE)
            continue;
        Move move = system->places[system->origins[step.state]].moves[step.move];
        assert_int_equal(system->states[move.target],
                         lasso->steps.items[path_next(lasso, i)].state);
        taken |= 1U << move.rule;
    }
    assert_true(is_fair(system, places, count, taken));
}

static bool is_found(Trial *trial, const Emptiness *result)
{
    if (result->finding != FINDING_PATH)
        return false;
    assert_true(path_is_real(&result->path, trial->kripke));
    assert_true(path_satisfies(trial->arena, &result->path, kripke_valuation(trial->kripke),
                               &trial->formulas, trial->formula));
    if (result->path.loop != NO_LOOP)
        assert_fair(trial, &result->path);
    return true;
}

static Emptiness search_nested(Trial *trial, uint64_t first_round)
{
    trial->kripke = random_kripke_begin(trial->system);
    const Automaton *automaton =
        translate_formula(trial->arena, &trial->formulas, trial->formula, TRANSLATION_CLASSIC);
    return emptiness_nested(trial->arena, trial->kripke, automaton, first_round);
}

static Emptiness search_within(Trial *trial, size_t kept, uint32_t state_limit,
                               uint32_t depth_limit)
{
    trial->kripke = random_kripke_begin(trial->system);
    FairFormula split = fairness_split(&trial->formulas, trial->formula, kept);
    Inquiry inquiry = inquiry_make(
        translate_formula(trial->arena, &trial->formulas, split.rest, TRANSLATION_REDUCED),
        assumptions_of(&trial->formulas, &split));
    inquiry.assumptions.duties = random_kripke_duties;
    inquiry.assumptions.model = trial->system;
    inquiry.first_round = 1;
    inquiry.state_limit = state_limit;
    inquiry.depth_limit = depth_limit;
    Emptiness result;
    emptiness_shortest(trial->arena, trial->kripke, &inquiry, &result);
    return result;
}

static bool components_find_path(Trial *trial, size_t kept)
{
    Emptiness result = search_within(trial, kept, NO_STATE, ANY_DEPTH);
    assert_int_not_equal(result.finding, FINDING_NONE_WITHIN_BOUNDS);
    return is_found(trial, &result);
}

static bool nested_finds_path(Trial *trial)
{
    Emptiness result = search_nested(trial, ONE_ROUND);
    return is_found(trial, &result);
}

static bool misses_no_short_lasso(Trial *trial)
{
    bool found = nested_finds_path(trial);
    assert_int_equal(components_find_path(trial, FAIRNESS_KEPT), found);
    assert_true(found || !extends_to_lasso(trial, &(Walk){0}, 1));
    return found;
}

static void test_searches_agree_with_brute_force(void **state)
{
    (void)state;
    try_law(misses_no_short_lasso, SMALL);
}

static void make_rules_fair(Trial *trial)
{
    for (uint32_t rule = 0; rule < KRIPKE_RULES; rule++)
        trial->system->fairness[rule] = (RuleFairness)random_below(&trial->seed, 3);
}

static bool misses_no_short_fair_lasso(Trial *trial)
{
    put_off(trial);
    make_rules_fair(trial);
    if (random_below(&trial->seed, 2))
        add_premises(trial);
    bool found = components_find_path(trial, 0);
    assert_true(found || !extends_to_lasso(trial, &(Walk){0}, 1));
    return found;
}

static void test_fairness_agrees_with_brute_force(void **state)
{
    (void)state;
    try_law(misses_no_short_fair_lasso, SMALL + 1);
}

static bool sweeps_change_nothing(Trial *trial)
{
    put_off(trial);
    Emptiness plain = search_nested(trial, ONE_ROUND);
    VECTOR_EACH (step, &plain.path.steps)
        step->state = trial->system->origins[step->state];
    Emptiness swept = search_nested(trial, 1);
    assert_int_equal(swept.finding, plain.finding);
    assert_int_equal(swept.states, plain.states);
    assert_int_equal(swept.path.steps.count, plain.path.steps.count);
    assert_int_equal(swept.path.loop, plain.path.loop);
    for (size_t i = 0; i < plain.path.steps.count; i++)
        assert_int_equal(trial->system->origins[swept.path.steps.items[i].state],
                         plain.path.steps.items[i].state);
    return is_found(trial, &swept);
}

static void test_sweeps_leave_the_lasso_and_the_count_alone(void **state)
{
    (void)state;
    try_law(sweeps_change_nothing, LARGE);
}

static bool premises_may_leave_the_automaton(Trial *trial)
{
    put_off(trial);
    add_premises(trial);
    bool found = nested_finds_path(trial);
    assert_int_equal(components_find_path(trial, 0), found);
    assert_int_equal(components_find_path(trial, SIZE_MAX), found);
    make_rules_fair(trial);
    assert_int_equal(components_find_path(trial, 0), components_find_path(trial, SIZE_MAX));
    return found;
}

static void test_streett_conditions_agree_with_the_nested_search(void **state)
{
    (void)state;
    try_law(premises_may_leave_the_automaton, LARGE);
}

// The fewest steps to a place where the formula holds, or ANY_DEPTH.
static uint32_t distance_to(Trial *trial, Formula goal)
{
    Kripke kripke = random_kripke_begin(trial->system);
    StateId state = 0;
    for (uint32_t depth = 0; state < trial->system->state_count; depth++)
        for (StateId end = trial->system->state_count; state < end; state++) {
            if (formula_holds(&trial->formulas, goal, kripke_valuation(kripke), state))
                return depth;
            kripke.successors(kripke.model, state);
        }
    return ANY_DEPTH;
}

static bool reaches_by_a_shortest_path(Trial *trial)
{
    Formula goal = random_propositional(&trial->formulas, &trial->seed, 4, KRIPKE_PROPS);
    trial->formula = formula_eventually(&trial->formulas, goal);
    uint32_t distance = distance_to(trial, goal);
    Emptiness result = search_within(trial, FAIRNESS_KEPT, NO_STATE, distance);
    if (distance == ANY_DEPTH) {
        assert_int_equal(result.finding, FINDING_NONE);
        assert_true(trial->system->expansions <= result.states);
        return false;
    }
    assert_true(is_found(trial, &result));
    assert_int_equal(result.path.loop, NO_LOOP);
    assert_int_equal(result.path.steps.count, distance + 1);
    if (distance > 0)
        assert_int_equal(search_within(trial, FAIRNESS_KEPT, NO_STATE, distance - 1).finding,
                         FINDING_NONE_WITHIN_BOUNDS);
    return true;
}

static void test_an_invariant_fails_by_a_shortest_path(void **state)
{
    (void)state;
    try_law(reaches_by_a_shortest_path, LARGE);
}

// Whether a formula without releases is fulfilled within these places, whatever comes after them.
static bool is_fulfilled(const Trial *trial, Formula formula, const uint32_t *places, size_t count)
{
    FormulaNode node = formula_node(&trial->formulas, formula);
    if (count == 0)
        return false;
    switch (node.connective) {
    case FORMULA_NEXT:
        return is_fulfilled(trial, node.left, places + 1, count - 1);
    case FORMULA_AND:
        return is_fulfilled(trial, node.left, places, count) &&
               is_fulfilled(trial, node.right, places, count);
    case FORMULA_OR:
        return is_fulfilled(trial, node.left, places, count) ||
               is_fulfilled(trial, node.right, places, count);
    case FORMULA_UNTIL:
        return is_fulfilled(trial, node.right, places, count) ||
               (is_fulfilled(trial, node.left, places, count) &&
                is_fulfilled(trial, formula, places + 1, count - 1));
    default:
        return formula_holds(&trial->formulas, formula, random_kripke_places(trial->system),
                             places[0]);
    }
}

// Whether the first `count` places of the walk can be continued to `length` that fulfil the
// formula.
static bool extends_to_fulfilment(Trial *trial, Walk *walk, size_t count, size_t length)
{
    if (count >= length)
        return is_fulfilled(trial, trial->formula, walk->places, length);
    const Place *place = &trial->system->places[walk->places[count - 1]];
    for (uint32_t i = 0; i == 0 || i < place->move_count; i++) {
        walk->places[count] = place->move_count ? place->moves[i].target : walk->places[count - 1];
        if (extends_to_fulfilment(trial, walk, count + 1, length))
            return true;
    }
    return false;
}

static bool has_release(const Formulas *formulas, Formula formula)
{
    FormulaNode node = formula_node(formulas, formula);
    unsigned arity = connective_arity(node.connective);
    return node.connective == FORMULA_RELEASE || (arity > 0 && has_release(formulas, node.left)) ||
           (arity > 1 && has_release(formulas, node.right));
}

static bool stops_where_it_is_fulfilled(Trial *trial)
{
    while (has_release(&trial->formulas, trial->formula))
        trial->formula =
            random_formula(&trial->formulas, &trial->seed, LARGEST_FORMULA, KRIPKE_PROPS);
    Emptiness result = search_within(trial, FAIRNESS_KEPT, NO_STATE, ANY_DEPTH);
    bool found = is_found(trial, &result);
    assert_true(!found || result.path.loop == NO_LOOP);
    size_t shorter = found && result.path.steps.count <= LONGEST_LASSO ? result.path.steps.count - 1
                                                                       : LONGEST_LASSO;
    assert_false(extends_to_fulfilment(trial, &(Walk){0}, 1, shorter));
    return found;
}

static void test_any_safety_property_fails_by_a_shortest_path(void **state)
{
    (void)state;
    try_law(stops_where_it_is_fulfilled, 3 * SMALL);
}

static bool bounds_never_lie(Trial *trial)
{
    put_off(trial);
    bool found = nested_finds_path(trial);
    uint32_t limit = 1 + random_below(&trial->seed, trial->system->place_count);
    uint32_t depth = random_below(&trial->seed, 2) ? ANY_DEPTH : random_below(&trial->seed, 8);
    Emptiness result = search_within(trial, FAIRNESS_KEPT, limit, depth);
    assert_in_range(result.states, 1, limit);
    if (result.finding != FINDING_NONE_WITHIN_BOUNDS)
        assert_int_equal(is_found(trial, &result), found);
    VECTOR_EACH (step, &result.path.steps)
        assert_true(step->state < limit);
    return found;
}

static void test_a_bound_gives_no_wrong_answer(void **state)
{
    (void)state;
    try_law(bounds_never_lie, LARGE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_searches_agree_with_brute_force),
        cmocka_unit_test(test_fairness_agrees_with_brute_force),
        cmocka_unit_test(test_sweeps_leave_the_lasso_and_the_count_alone),
        cmocka_unit_test(test_streett_conditions_agree_with_the_nested_search),
        cmocka_unit_test(test_an_invariant_fails_by_a_shortest_path),
        cmocka_unit_test(test_any_safety_property_fails_by_a_shortest_path),
        cmocka_unit_test(test_a_bound_gives_no_wrong_answer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
