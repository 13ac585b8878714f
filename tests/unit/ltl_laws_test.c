// Laws of the translation, on seeded random formulas. MAUDLIN_CHECKS sets how many each law gets.
#include "ltl/evaluate.h"
#include "ltl/fairness.h"
#include "ltl/simplify.h"
#include "ltl/translate.h"
#include "support/language.h"
#include "support/random_formula.h"

// clang-format off
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <cmocka.h>
// clang-format on

enum { USUAL_CHECKS = 2000, WORDS_PER_FORMULA = 8, SIZE_MOST = 14 };

typedef struct {
    Arena *arena;
    Formulas formulas;
    uint64_t seed;
    Formula formula;
} Trial;

static Formula any_formula(Trial *trial, unsigned most)
{
    unsigned size = 1 + random_below(&trial->seed, most);
    return random_formula(&trial->formulas, &trial->seed, size, LETTER_PROPS);
}

static Formula infinitely_often(Trial *trial, Formula formula)
{
    return formula_always(&trial->formulas, formula_eventually(&trial->formulas, formula));
}

static Formula condition(Trial *trial)
{
    return random_propositional(&trial->formulas, &trial->seed, 3, LETTER_PROPS);
}

// A fairness premise in one of its spellings, or something that only looks like one.
static Formula premise(Trial *trial)
{
    Formulas *formulas = &trial->formulas;
    Formula first = random_below(&trial->seed, 6) ? condition(trial) : any_formula(trial, 3);
    Formula second = infinitely_often(trial, condition(trial));
    Formula never_again = formula_negate(formulas, infinitely_often(trial, first));
    Formula some_time = formula_eventually(formulas, first);
    switch (random_below(&trial->seed, 12)) {
    case 0:
        return formula_binary(formulas, FORMULA_OR, never_again, second);
    case 1:
        return formula_binary(formulas, FORMULA_OR, some_time, second);
    case 2:
        return formula_always(formulas, formula_binary(formulas, FORMULA_OR, some_time, second));
    case 3:
        return formula_always(formulas, formula_binary(formulas, FORMULA_AND, some_time, second));
    default:
        return formula_always(formulas, some_time);
    }
}

static Formula formula_with_premises(Trial *trial)
{
    Formula formula = any_formula(trial, 5);
    for (uint32_t count = 1 + random_below(&trial->seed, 5); count > 0; count--)
        formula = formula_binary(&trial->formulas, FORMULA_AND, premise(trial), formula);
    return formula;
}

static void check_law(bool (*law)(Trial *trial))
{
    unsigned count = random_check_count(USUAL_CHECKS);
    for (unsigned seed = 0; seed < count; seed++) {
        Arena *arena = arena_create(NULL);
        Trial trial = {.arena = arena, .formulas.arena = arena, .seed = seed};
        trial.formula =
            seed % 8 == 0 ? formula_with_premises(&trial) : any_formula(&trial, SIZE_MOST);
        bool holds = law(&trial);
        arena_destroy(arena);
        if (!holds)
            fail_msg("the law fails for seed %u", seed);
    }
}

static bool satisfies(Trial *trial, const Word *word, Formula formula)
{
    return evaluate_lasso(trial->arena, &trial->formulas, formula, language_valuation,
                          word->letters, word->count, word->loop);
}

static const Automaton *automaton_of(Trial *trial, Formula formula, Translation translation)
{
    return translate_formula(trial->arena, &trial->formulas, formula, translation);
}

static bool are_alike_on_words(Trial *trial, Formula left, Formula right)
{
    for (unsigned i = 0; i < WORDS_PER_FORMULA; i++) {
        Word word = language_random_word(&trial->seed);
        if (satisfies(trial, &word, left) != satisfies(trial, &word, right))
            return false;
    }
    return true;
}

static bool automata_accept_the_words_that_satisfy(Trial *trial)
{
    const Automaton *classic = automaton_of(trial, trial->formula, TRANSLATION_CLASSIC);
    const Automaton *reduced = automaton_of(trial, trial->formula, TRANSLATION_REDUCED);
    for (unsigned i = 0; i < WORDS_PER_FORMULA; i++) {
        Word word = language_random_word(&trial->seed);
        bool holds = satisfies(trial, &word, trial->formula);
        if (language_accepts(trial->arena, classic, &word) != holds ||
            language_accepts(trial->arena, reduced, &word) != holds)
            return false;
    }
    return true;
}

static bool a_formula_and_its_negation_share_no_word(Trial *trial)
{
    Formula negation = formula_negate(&trial->formulas, trial->formula);
    const Automaton *opposite = automaton_of(trial, negation, TRANSLATION_REDUCED);
    for (Translation each = TRANSLATION_CLASSIC; each <= TRANSLATION_REDUCED; each++)
        if (language_overlap(trial->arena, automaton_of(trial, trial->formula, each), opposite))
            return false;
    return true;
}

// Decides at random what the cubes leave open.
static void add_letters(Trial *trial, const Model *model, const Indices *steps, Indices *letters)
{
    VECTOR_EACH (step, steps) {
        uint32_t letter = random_below(&trial->seed, LETTER_COUNT);
        VECTOR_EACH (literal, &model->cubes.items[*step])
            letter = (letter & ~(1U << literal->prop)) | (uint32_t)literal->value << literal->prop;
        VECTOR_PUSH(trial->arena, letters, letter);
    }
}

static bool is_model(Trial *trial, const Model *model)
{
    Indices letters = {0};
    add_letters(trial, model, &model->prefix, &letters);
    add_letters(trial, model, &model->cycle, &letters);
    add_letters(trial, model, &model->cycle, &letters);
    return evaluate_lasso(trial->arena, &trial->formulas, trial->formula, language_valuation,
                          letters.items, letters.count, model->prefix.count);
}

static bool models_satisfy_and_exist_when_words_do(Trial *trial)
{
    const Automaton *automaton = automaton_of(trial, trial->formula, TRANSLATION_CLASSIC);
    bool is_satisfiable = language_overlap(trial->arena, automaton, automaton);
    for (Translation each = TRANSLATION_CLASSIC; each <= TRANSLATION_REDUCED; each++) {
        const Model *model =
            translate_solve(trial->arena, &trial->formulas, trial->formula, each).model;
        if (model ? !is_model(trial, model) : is_satisfiable)
            return false;
    }
    return is_satisfiable == (automaton->states.count > 0);
}

static bool rewriting_keeps_the_meaning(Trial *trial)
{
    Formulas *formulas = &trial->formulas;
    Formula formula = trial->formula;
    Formula either =
        formula_binary(formulas, FORMULA_OR, formula, formula_negate(formulas, formula));
    Formula both = formula_negate(formulas, either);
    return are_alike_on_words(trial, either, formula_constant(formulas, true)) &&
           are_alike_on_words(trial, both, formula_constant(formulas, false)) &&
           are_alike_on_words(trial, formula, simplify_formula(formulas, formula));
}

static bool traits_are_true(Trial *trial)
{
    Formulas *formulas = &trial->formulas;
    Formula formula = trial->formula;
    return (!formula_is(formulas, formula, FORMULA_EVENTUAL) ||
            are_alike_on_words(trial, formula, formula_eventually(formulas, formula))) &&
           (!formula_is(formulas, formula, FORMULA_UNIVERSAL) ||
            are_alike_on_words(trial, formula, formula_always(formulas, formula)));
}

static bool premises_and_rest_make_the_whole(Trial *trial)
{
    Formulas *formulas = &trial->formulas;
    Formula formula = trial->seed % 2 ? trial->formula : formula_with_premises(trial);
    FairFormula split = fairness_split(formulas, formula, 0);
    Formula whole = split.rest;
    VECTOR_EACH (fairness, &split.premises) {
        Formula idle = formula_negate(formulas, infinitely_often(trial, fairness->trigger));
        Formula served = infinitely_often(trial, fairness->response);
        Formula fair = formula_binary(formulas, FORMULA_OR, idle, served);
        whole = formula_binary(formulas, FORMULA_AND, whole, fair);
    }
    return are_alike_on_words(trial, formula, whole);
}

static bool cubes_hold(const Cubes *cubes, uint32_t letter)
{
    VECTOR_EACH (cube, cubes) {
        bool holds = true;
        VECTOR_EACH (literal, cube)
            holds &= ((letter >> literal->prop) & 1) == literal->value;
        if (holds)
            return true;
    }
    return false;
}

static bool cubes_spell_out_their_label(Trial *trial)
{
    Formula formula = random_propositional(&trial->formulas, &trial->seed, 15, LETTER_PROPS);
    const Automaton *automaton = automaton_of(trial, formula, TRANSLATION_REDUCED);
    Label label = automaton->initial.count == 0
                      ? LABEL_FALSE
                      : automaton->states.items[automaton->initial.items[0]].edges[0].label;
    Cubes cubes = automaton_label_cubes(trial->arena, automaton, label);
    for (uint32_t letter = 0; letter < LETTER_COUNT; letter++)
        if (cubes_hold(&cubes, letter) !=
            formula_holds(&trial->formulas, formula, language_valuation, letter))
            return false;
    return true;
}

static bool edge_fits_components(const AutomatonState *source, const AutomatonState *target)
{
    if (source->component != target->component)
        return target->component < source->component;
    return source->component_kind == target->component_kind &&
           (source->component_kind == COMPONENT_MIXED ||
            source->is_accepting == (source->component_kind == COMPONENT_ACCEPTING));
}

static bool components_are_as_described(Trial *trial)
{
    const Automaton *automaton = automaton_of(trial, trial->formula, trial->seed % 2);
    VECTOR_EACH (state, &automaton->states)
        for (uint32_t i = 0; i < state->edge_count; i++)
            if (!edge_fits_components(state, &automaton->states.items[state->edges[i].target]))
                return false;
    return true;
}

typedef struct {
    const char *name;
    bool (*holds)(Trial *trial);
} Law;

static void test_law(void **state)
{
    const Law *law = *state;
    check_law(law->holds);
}

#define LAW(function)                                                                              \
    {                                                                                              \
#function, function                                                                        \
    }

int main(void)
{
    Law laws[] = {
        LAW(automata_accept_the_words_that_satisfy),
        LAW(a_formula_and_its_negation_share_no_word),
        LAW(models_satisfy_and_exist_when_words_do),
        LAW(rewriting_keeps_the_meaning),
        LAW(traits_are_true),
        LAW(premises_and_rest_make_the_whole),
        LAW(cubes_spell_out_their_label),
        LAW(components_are_as_described),
    };
    struct CMUnitTest tests[LENGTH_OF(laws)];
    for (size_t i = 0; i < LENGTH_OF(laws); i++)
        tests[i] = (struct CMUnitTest){
            .name = laws[i].name, .test_func = test_law, .initial_state = &laws[i]};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
