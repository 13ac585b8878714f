// Takes fairness premises out of a formula, since each would multiply the size of its automaton.
#pragma once

#include "ltl/formula.h"

// []<> trigger -> []<> response, where both are propositional: a Streett condition. The trigger
// is True for a premise []<> p, and for <>[] p -> []<> q, whose response is ~ p \/ q.
typedef struct {
    Formula trigger, response;
} Fairness;

// The formula is equivalent to the conjunction of `rest` and the premises.
typedef struct {
    Formula rest;
    VECTOR(Fairness) premises;
} FairFormula;

// Up to this many premises stay in the automaton, so that recorded lassos stay as they are.
enum { FAIRNESS_KEPT = 3 };

// Takes out all the conjuncts that are premises if there are more than `kept`, and otherwise none.
// It sees through the forms that LTL-SIMPLIFIER gives them, such as [] (<> p /\ <> q).
FairFormula fairness_split(Formulas *formulas, Formula formula, size_t kept);
