#include "ltl/fairness.h"

#include "base/guard.h"

#define NO_FORMULA UINT32_MAX

typedef struct {
    Formulas *formulas;
    bool (*visited)[2]; // by Formula, and by whether it is under []
    FairFormula split;
} Splitter;

// A disjunction []<> recurring \/ <>[] persistent, in which either part may be NO_FORMULA.
typedef struct {
    Formula recurring, persistent;
} Disjunction;

static Formula join(Formulas *formulas, Connective connective, Formula so_far, Formula more)
{
    return so_far == NO_FORMULA ? more : formula_binary(formulas, connective, so_far, more);
}

// Adds the disjuncts of `formula`, and returns whether they all fit. Under [], a disjunct <> p is
// as good as []<> p, because none of the others depends on where the path begins.
static bool add_disjuncts(Formulas *formulas, Formula formula, bool is_under_always,
                          Disjunction *disjunction)
{
    guard_check_depth();
    guard_poll();
    FormulaNode node = formula_node(formulas, formula);
    if (node.connective == FORMULA_OR)
        return add_disjuncts(formulas, node.left, is_under_always, disjunction) &&
               add_disjuncts(formulas, node.right, is_under_always, disjunction);
    if (formula_is_always(formulas, formula))
        return formula_is_eventually(formulas, node.right) &&
               add_disjuncts(formulas, node.right, true, disjunction);
    if (!formula_is_eventually(formulas, formula))
        return false;
    if (is_under_always && formula_is(formulas, node.right, FORMULA_PROPOSITIONAL)) {
        disjunction->recurring = join(formulas, FORMULA_OR, disjunction->recurring, node.right);
        return true;
    }
    if (!formula_is_always(formulas, node.right) || disjunction->persistent != NO_FORMULA)
        return false;
    disjunction->persistent = formula_node(formulas, node.right).right;
    return formula_is(formulas, disjunction->persistent, FORMULA_PROPOSITIONAL);
}

static void add_conjunct(Splitter *splitter, Formula formula, bool is_under_always)
{
    Formulas *formulas = splitter->formulas;
    Disjunction disjunction = {NO_FORMULA, NO_FORMULA};
    if (add_disjuncts(formulas, formula, is_under_always, &disjunction) &&
        disjunction.recurring != NO_FORMULA) {
        Formula trigger = disjunction.persistent == NO_FORMULA
                              ? formula_constant(formulas, true)
                              : formula_negate(formulas, disjunction.persistent);
        VECTOR_PUSH(formulas->arena, &splitter->split.premises,
                    (Fairness){trigger, disjunction.recurring});
        return;
    }
    Formula conjunct = is_under_always ? formula_always(formulas, formula) : formula;
    splitter->split.rest = join(formulas, FORMULA_AND, splitter->split.rest, conjunct);
}

static void add_conjuncts(Splitter *splitter, Formula formula, bool is_under_always)
{
    if (splitter->visited[formula][is_under_always])
        return;
    splitter->visited[formula][is_under_always] = true;
    guard_check_depth();
    FormulaNode node = formula_node(splitter->formulas, formula);
    if (node.connective == FORMULA_AND && !(node.traits & FORMULA_PROPOSITIONAL)) {
        add_conjuncts(splitter, node.left, is_under_always);
        add_conjuncts(splitter, node.right, is_under_always);
    } else if (formula_is_always(splitter->formulas, formula)) {
        add_conjuncts(splitter, node.right, true);
    } else {
        add_conjunct(splitter, formula, is_under_always);
    }
}

FairFormula fairness_split(Formulas *formulas, Formula formula, size_t kept)
{
    Splitter splitter = {
        .formulas = formulas,
        .visited = arena_allocate(formulas->arena, sizeof(bool[2]) * ((size_t)formula + 1)),
        .split.rest = NO_FORMULA,
    };
    add_conjuncts(&splitter, formula, false);
    if (splitter.split.premises.count <= kept)
        return (FairFormula){.rest = formula};
    if (splitter.split.rest == NO_FORMULA)
        splitter.split.rest = formula_constant(formulas, true);
    return splitter.split;
}
