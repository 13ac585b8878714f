#include "ltl/evaluate.h"

#include "base/guard.h"

typedef struct {
    Valuation valuation;
    const uint32_t *states;
    size_t count, loop;
    bool **truth; // by Formula, then by position
} Evaluation;

// The value at one position, given the value `later` that the same formula has at the next.
static bool value_at(const Evaluation *evaluation, FormulaNode node, size_t position, bool later)
{
    Valuation valuation = evaluation->valuation;
    const bool *left = evaluation->truth[node.left];
    const bool *right = evaluation->truth[node.right];
    switch (node.connective) {
    case FORMULA_TRUE:
        return true;
    case FORMULA_FALSE:
        break;
    case FORMULA_PROP:
        return valuation.holds(valuation.model, evaluation->states[position], node.prop);
    case FORMULA_NOT_PROP:
        return !valuation.holds(valuation.model, evaluation->states[position], node.prop);
    case FORMULA_NEXT:
        return left[position + 1 < evaluation->count ? position + 1 : evaluation->loop];
    case FORMULA_AND:
        return left[position] && right[position];
    case FORMULA_OR:
        return left[position] || right[position];
    case FORMULA_UNTIL:
        return right[position] || (left[position] && later);
    case FORMULA_RELEASE:
        return right[position] && (left[position] || later);
    }
    return false;
}

// Until is a least fixed point and release a greatest. One backward pass from that guess settles
// the start of the cycle, since it has seen every later state, and a second settles the rest.
static void evaluate_node(const Evaluation *evaluation, FormulaNode node, bool *truth)
{
    bool later = node.connective == FORMULA_RELEASE;
    if (node.connective == FORMULA_UNTIL || node.connective == FORMULA_RELEASE)
        for (size_t position = evaluation->count; position-- > evaluation->loop;)
            later = value_at(evaluation, node, position, later);
    for (size_t position = evaluation->count; position-- > 0;)
        truth[position] = later = value_at(evaluation, node, position, later);
}

bool evaluate_lasso(Arena *arena, const Formulas *formulas, Formula formula, Valuation valuation,
                    const uint32_t *states, size_t count, size_t loop)
{
    assert(loop < count);
    Arena *scratch = arena_create(arena);
    const bool *occurs = formula_closure(scratch, formulas, formula);
    Evaluation evaluation = {valuation, states, count, loop,
                             ARENA_ARRAY(scratch, bool *, (size_t)formula + 1)};
    for (Formula each = 0; each <= formula; each++) {
        if (!occurs[each])
            continue;
        guard_poll();
        evaluation.truth[each] = ARENA_ARRAY(scratch, bool, count);
        evaluate_node(&evaluation, formula_node(formulas, each), evaluation.truth[each]);
    }
    bool holds = evaluation.truth[formula][0];
    arena_destroy(scratch);
    return holds;
}
