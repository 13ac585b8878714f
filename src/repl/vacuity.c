#include "repl/vacuity.h"

#include "ltl/translate.h"
#include "repl/outcome.h"

// The search for a path that satisfies a premise starts small, since one is usually near, and goes
// through this share of the states that the check did, or through this many if that is more.
enum { FIRST_ROUND = 1 << 6, PATIENCE_SHARE = 16, LEAST_PATIENCE = 1 << 12 };

static bool holds_somewhere(const Success *success, Formula formula, uint32_t state_count)
{
    Kripke kripke = state_space_kripke(success->space);
    Valuation valuation = kripke_valuation(kripke);
    for (StateId state = 0; state < state_count; state++) {
        guard_poll();
        if (formula_holds(&success->meaning->formulas, formula, valuation, state))
            return true;
    }
    return false;
}

// A property such as `<> p` is settled without looking at the states that come after p.
static bool has_seen_all(const Success *success)
{
    return success->emptiness->expanded == success->emptiness->states;
}

static const char *states_seen(const Success *success)
{
    return has_seen_all(success) ? "any reachable state" : "any state that was examined";
}

static void advise_on_propositions(Command *command, const Success *success)
{
    const Labelling *labelling = &success->meaning->labelling;
    Strings names = success->names;
    for (PropId prop = 0; prop < names.count; prop++) {
        // That a system never deadlocks is no sign of a slip.
        if (labelling->propositions.items[prop].form == PROPOSITION_DEADLOCKED ||
            holds_somewhere(success, formula_literal(&success->meaning->formulas, prop, true),
                            success->emptiness->states))
            continue;
        if (labelling_has_equation(command_engine(command), labelling, prop))
            diagnostics_advise(command->diagnostics, (Span){0},
                               "the proposition %s was never true in %s.", names.items[prop],
                               states_seen(success));
        else
            diagnostics_advise(
                command->diagnostics, (Span){0},
                "the proposition %s was never true: it has no equation that could make it so.",
                names.items[prop]);
    }
}

// Whether it is certain that no fair path satisfies the formula.
static bool is_on_no_path(Command *command, const Success *success, Formula formula)
{
    Arena *scratch = arena_create(command->arena);
    Formulas *formulas = &success->meaning->formulas;
    FairFormula split = fairness_split(formulas, formula, 0);
    Assumptions assumptions = assumptions_of(formulas, &split);
    assumptions.duties = success->assumptions.duties;
    assumptions.model = success->assumptions.model;
    Inquiry inquiry = inquiry_make(
        translate_formula(scratch, formulas, split.rest, TRANSLATION_REDUCED), assumptions);
    uint32_t share = success->emptiness->states / PATIENCE_SHARE;
    inquiry.first_round = FIRST_ROUND;
    inquiry.patience = share > LEAST_PATIENCE ? share : LEAST_PATIENCE;
    Emptiness result;
    emptiness_shortest(scratch, state_space_kripke(success->space), &inquiry, &result);
    arena_destroy(scratch);
    return result.finding == FINDING_NONE;
}

static bool is_fairness(Formulas *formulas, Formula formula)
{
    FairFormula split = fairness_split(formulas, formula, 0);
    return split.premises.count > 0 && split.rest == formula_constant(formulas, true);
}

static void advise_on_antecedent(Command *command, const Success *success, Antecedent antecedent)
{
    Formulas *formulas = &success->meaning->formulas;
    Formula formula = antecedent.formula;
    const char *where = NULL;
    if (formula_is(formulas, formula, FORMULA_PROPOSITIONAL)) {
        if (!holds_somewhere(success, formula,
                             antecedent.is_initial ? 1 : success->emptiness->states))
            where = antecedent.is_initial ? "the initial state" : states_seen(success);
    } else if (is_on_no_path(command, success,
                             antecedent.is_initial ? formula
                                                   : formula_eventually(formulas, formula))) {
        where = success->assumptions.duties ? "any fair path" : "any path";
    }
    if (where && is_fairness(formulas, formula))
        diagnostics_advise(command->diagnostics, (Span){0},
                           "the system has no fair path: the premise %s never held, so its "
                           "implication says nothing.",
                           antecedent.text);
    else if (where)
        diagnostics_advise(command->diagnostics, (Span){0},
                           "the premise %s never held in %s, so its implication says nothing.",
                           antecedent.text, where);
}

static void advise_on_rules(Command *command, const Success *success)
{
    const Clauses *rules = &command_engine(command)->program->rules;
    Text list = {.arena = command->arena};
    size_t count = 0;
    VECTOR_EACH (rule, rules) {
        if (state_space_rule_fired(success->space, *rule))
            continue;
        text_format(&list, "%s%s", count++ ? ", " : "", outcome_rule_name(command->arena, *rule));
        if ((*rule)->statement->label)
            text_format(&list, " (line %u)", (*rule)->statement->span.line);
    }
    if (count > 0)
        diagnostics_advise(command->diagnostics, (Span){0}, "%s never fired: %s.",
                           count == 1 ? "this rule" : "these rules", text_string(&list));
}

void vacuity_advise(Command *command, const Success *success)
{
    advise_on_propositions(command, success);
    VECTOR_EACH (antecedent, &success->meaning->antecedents)
        advise_on_antecedent(command, success, *antecedent);
    if (has_seen_all(success))
        advise_on_rules(command, success);
}
