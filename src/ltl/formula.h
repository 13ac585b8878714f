// Formulas of linear temporal logic, in negation normal form.
//
// Formulas are hash-consed, so two are written alike if their numbers are equal, and an operand's
// number is below that of any formula that contains it. Nothing is simplified here.
#pragma once

#include "base/table.h"

typedef uint32_t Formula;
typedef uint32_t PropId;

typedef VECTOR(Formula) FormulaList;

typedef enum {
    FORMULA_TRUE,
    FORMULA_FALSE,
    FORMULA_PROP,
    FORMULA_NOT_PROP,
    FORMULA_NEXT,
    FORMULA_AND,
    FORMULA_OR,
    FORMULA_UNTIL,
    FORMULA_RELEASE,
} Connective;

// What can be told from a formula's syntax. The last two are from Etessami and Holzmann,
// "Optimizing Büchi Automata", CONCUR 2000.
typedef enum {
    FORMULA_PROPOSITIONAL = 1 << 0, // it has no temporal connective
    FORMULA_EVENTUAL = 1 << 1,      // f is equivalent to <> f
    FORMULA_UNIVERSAL = 1 << 2,     // f is equivalent to [] f
} FormulaTrait;

typedef struct {
    Connective connective;
    Formula left, right; // `left` alone for FORMULA_NEXT
    PropId prop;         // of a literal
    unsigned traits;     // a set of FormulaTrait
} FormulaNode;

// As in: Formulas formulas = {.arena = arena};
typedef struct {
    Arena *arena;
    Table table;
    VECTOR(FormulaNode) nodes; // by Formula
    uint32_t prop_count;       // above every PropId that occurs
} Formulas;

static inline FormulaNode formula_node(const Formulas *formulas, Formula formula)
{
    assert(formula < formulas->nodes.count);
    return formulas->nodes.items[formula];
}

// Whether it has all of `traits`.
static inline bool formula_is(const Formulas *formulas, Formula formula, unsigned traits)
{
    return (formula_node(formulas, formula).traits & traits) == traits;
}

static inline unsigned connective_arity(Connective connective)
{
    return (unsigned)(connective >= FORMULA_NEXT) + (unsigned)(connective > FORMULA_NEXT);
}

Formula formula_constant(Formulas *formulas, bool value);
Formula formula_literal(Formulas *formulas, PropId prop, bool value);
Formula formula_next(Formulas *formulas, Formula operand);
Formula formula_binary(Formulas *formulas, Connective connective, Formula left, Formula right);

// True U operand, and False R operand.
Formula formula_eventually(Formulas *formulas, Formula operand);
Formula formula_always(Formulas *formulas, Formula operand);

// Whether it has one of those two forms.
bool formula_is_eventually(const Formulas *formulas, Formula formula);
bool formula_is_always(const Formulas *formulas, Formula formula);

// The negation normal form of its negation.
Formula formula_negate(Formulas *formulas, Formula formula);

// Marks, in an array by Formula with `formula` + 1 entries, itself and its subformulas.
bool *formula_closure(Arena *arena, const Formulas *formulas, Formula formula);

// The truth of the propositions in a state. It has the shape of the `holds` of a Kripke structure.
typedef struct {
    void *model;
    bool (*holds)(void *model, uint32_t state, PropId prop);
} Valuation;

// The value of a propositional formula. Asks from left to right, and no more than it must.
bool formula_holds(const Formulas *formulas, Formula formula, Valuation valuation, uint32_t state);
