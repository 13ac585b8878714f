#include "ltl/formula.h"

#include "base/guard.h"

enum { PURE = FORMULA_EVENTUAL | FORMULA_UNIVERSAL };

static unsigned traits_of(const Formulas *formulas, FormulaNode node)
{
    if (connective_arity(node.connective) == 0)
        return node.connective <= FORMULA_FALSE ? FORMULA_PROPOSITIONAL | PURE
                                                : FORMULA_PROPOSITIONAL;
    FormulaNode left = formula_node(formulas, node.left);
    if (node.connective == FORMULA_NEXT)
        return left.traits & PURE;
    unsigned right = formula_node(formulas, node.right).traits;
    if (node.connective == FORMULA_UNTIL && left.connective == FORMULA_TRUE)
        return (right & PURE) | FORMULA_EVENTUAL;
    if (node.connective == FORMULA_RELEASE && left.connective == FORMULA_FALSE)
        return (right & PURE) | FORMULA_UNIVERSAL;
    if (node.connective == FORMULA_AND || node.connective == FORMULA_OR)
        return left.traits & right;
    return left.traits & right & PURE;
}

static Formula intern(Formulas *formulas, FormulaNode node)
{
    uint32_t key[] = {node.connective, node.left, node.right, node.prop};
    VECTOR_RESERVE(formulas->arena, &formulas->nodes, 1);
    bool added;
    Formula formula = table_intern(formulas->arena, &formulas->table, key, sizeof key, &added);
    if (added) {
        node.traits = traits_of(formulas, node);
        VECTOR_PUSH(formulas->arena, &formulas->nodes, node);
    }
    return formula;
}

Formula formula_constant(Formulas *formulas, bool value)
{
    return intern(formulas, (FormulaNode){.connective = value ? FORMULA_TRUE : FORMULA_FALSE});
}

Formula formula_literal(Formulas *formulas, PropId prop, bool value)
{
    if (prop >= formulas->prop_count)
        formulas->prop_count = prop + 1;
    Connective connective = value ? FORMULA_PROP : FORMULA_NOT_PROP;
    return intern(formulas, (FormulaNode){.connective = connective, .prop = prop});
}

Formula formula_next(Formulas *formulas, Formula operand)
{
    return intern(formulas, (FormulaNode){.connective = FORMULA_NEXT, .left = operand});
}

Formula formula_binary(Formulas *formulas, Connective connective, Formula left, Formula right)
{
    assert(connective_arity(connective) == 2);
    return intern(formulas, (FormulaNode){.connective = connective, .left = left, .right = right});
}

Formula formula_eventually(Formulas *formulas, Formula operand)
{
    return formula_binary(formulas, FORMULA_UNTIL, formula_constant(formulas, true), operand);
}

Formula formula_always(Formulas *formulas, Formula operand)
{
    return formula_binary(formulas, FORMULA_RELEASE, formula_constant(formulas, false), operand);
}

static bool has_form(const Formulas *formulas, Formula formula, Connective top, Connective left)
{
    FormulaNode node = formula_node(formulas, formula);
    return node.connective == top && formula_node(formulas, node.left).connective == left;
}

bool formula_is_eventually(const Formulas *formulas, Formula formula)
{
    return has_form(formulas, formula, FORMULA_UNTIL, FORMULA_TRUE);
}

bool formula_is_always(const Formulas *formulas, Formula formula)
{
    return has_form(formulas, formula, FORMULA_RELEASE, FORMULA_FALSE);
}

bool *formula_closure(Arena *arena, const Formulas *formulas, Formula formula)
{
    bool *occurs = ARENA_ARRAY(arena, bool, (size_t)formula + 1);
    occurs[formula] = true;
    for (Formula each = formula; each > 0; each--) {
        FormulaNode node = formula_node(formulas, each);
        unsigned arity = occurs[each] ? connective_arity(node.connective) : 0;
        if (arity >= 1)
            occurs[node.left] = true;
        if (arity == 2)
            occurs[node.right] = true;
    }
    return occurs;
}

Formula formula_negate(Formulas *formulas, Formula formula)
{
    static const Connective duals[] = {
        [FORMULA_TRUE] = FORMULA_FALSE,    [FORMULA_FALSE] = FORMULA_TRUE,
        [FORMULA_PROP] = FORMULA_NOT_PROP, [FORMULA_NOT_PROP] = FORMULA_PROP,
        [FORMULA_AND] = FORMULA_OR,        [FORMULA_OR] = FORMULA_AND,
        [FORMULA_UNTIL] = FORMULA_RELEASE, [FORMULA_RELEASE] = FORMULA_UNTIL,
        [FORMULA_NEXT] = FORMULA_NEXT,
    };
    Arena *scratch = arena_create(formulas->arena);
    const bool *occurs = formula_closure(scratch, formulas, formula);
    Formula *negations = ARENA_ARRAY(scratch, Formula, (size_t)formula + 1);
    for (Formula each = 0; each <= formula; each++) {
        if (!occurs[each])
            continue;
        FormulaNode node = formula_node(formulas, each);
        unsigned arity = connective_arity(node.connective);
        node.connective = duals[node.connective];
        node.left = arity >= 1 ? negations[node.left] : 0;
        node.right = arity == 2 ? negations[node.right] : 0;
        negations[each] = intern(formulas, node);
    }
    Formula negation = negations[formula];
    arena_destroy(scratch);
    return negation;
}

bool formula_holds(const Formulas *formulas, Formula formula, Valuation valuation, uint32_t state)
{
    FormulaNode node = formula_node(formulas, formula);
    assert(node.traits & FORMULA_PROPOSITIONAL);
    if (node.connective == FORMULA_PROP || node.connective == FORMULA_NOT_PROP)
        return valuation.holds(valuation.model, state, node.prop) ==
               (node.connective == FORMULA_PROP);
    if (connective_arity(node.connective) == 0)
        return node.connective == FORMULA_TRUE;
    guard_check_depth();
    guard_poll();
    bool left = formula_holds(formulas, node.left, valuation, state);
    if (left == (node.connective == FORMULA_OR))
        return left;
    return formula_holds(formulas, node.right, valuation, state);
}
