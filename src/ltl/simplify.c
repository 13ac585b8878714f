// Each rule is written for conjunction and release, and applies to their duals as well.
#include "ltl/simplify.h"

#include "base/guard.h"

typedef struct {
    Connective junction, temporal; // /\ and R
    Connective unit, zero;         // True and False
    FormulaTrait trait;            // of the formulas that `temporal` does not change
} Polarity;

static const Polarity universal = {FORMULA_AND, FORMULA_RELEASE, FORMULA_TRUE, FORMULA_FALSE,
                                   FORMULA_UNIVERSAL};
static const Polarity existential = {FORMULA_OR, FORMULA_UNTIL, FORMULA_FALSE, FORMULA_TRUE,
                                     FORMULA_EVENTUAL};

static Connective top_of(const Formulas *formulas, Formula formula)
{
    return formula_node(formulas, formula).connective;
}

// Whether `formula` is f R `part`, which implies `part`.
static bool ends_in(const Formulas *formulas, const Polarity *polarity, Formula formula,
                    Formula part)
{
    FormulaNode node = formula_node(formulas, formula);
    return node.connective == polarity->temporal && node.right == part;
}

static Formula junction(Formulas *formulas, const Polarity *polarity, Formula left, Formula right)
{
    if (left == right || top_of(formulas, left) == polarity->zero ||
        top_of(formulas, right) == polarity->unit || ends_in(formulas, polarity, left, right))
        return left;
    if (top_of(formulas, right) == polarity->zero || top_of(formulas, left) == polarity->unit ||
        ends_in(formulas, polarity, right, left))
        return right;
    return formula_binary(formulas, polarity->junction, left, right);
}

static Formula temporal(Formulas *formulas, const Polarity *polarity, Formula left, Formula right)
{
    guard_check_depth();
    FormulaNode body = formula_node(formulas, right);
    if (left == right || (body.traits & polarity->trait) ||
        top_of(formulas, left) == polarity->unit ||
        (body.connective == polarity->temporal && body.left == left))
        return right;
    // [] (f R g) is [] g.
    if (top_of(formulas, left) == polarity->zero && body.connective == polarity->temporal)
        return temporal(formulas, polarity, left, body.right);
    // [] (f /\ <> g) is [] f /\ []<> g, which lays bare a formula that can be suspended.
    if (top_of(formulas, left) == FORMULA_FALSE && polarity == &universal &&
        body.connective == FORMULA_AND &&
        (formula_is(formulas, body.left, FORMULA_EVENTUAL) ||
         formula_is(formulas, body.right, FORMULA_EVENTUAL))) {
        Formula first = temporal(formulas, polarity, left, body.left);
        return junction(formulas, polarity, first, temporal(formulas, polarity, left, body.right));
    }
    return formula_binary(formulas, polarity->temporal, left, right);
}

static Formula simplify_node(Formulas *formulas, Formula formula, const Formula *simplified)
{
    FormulaNode node = formula_node(formulas, formula);
    if (connective_arity(node.connective) == 0)
        return formula;
    Formula left = simplified[node.left];
    if (node.connective == FORMULA_NEXT)
        return formula_is(formulas, left, FORMULA_EVENTUAL | FORMULA_UNIVERSAL)
                   ? left
                   : formula_next(formulas, left);
    bool is_universal = node.connective == FORMULA_AND || node.connective == FORMULA_RELEASE;
    const Polarity *polarity = is_universal ? &universal : &existential;
    if (node.connective == polarity->junction)
        return junction(formulas, polarity, left, simplified[node.right]);
    return temporal(formulas, polarity, left, simplified[node.right]);
}

Formula simplify_formula(Formulas *formulas, Formula formula)
{
    Arena *scratch = arena_create(formulas->arena);
    const bool *occurs = formula_closure(scratch, formulas, formula);
    Formula *simplified = ARENA_ARRAY(scratch, Formula, (size_t)formula + 1);
    for (Formula each = 0; each <= formula; each++)
        if (occurs[each])
            simplified[each] = simplify_node(formulas, each, simplified);
    Formula result = simplified[formula];
    arena_destroy(scratch);
    return result;
}
