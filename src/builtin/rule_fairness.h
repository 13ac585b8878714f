// Fairness of rules, for each value of some of their variables apart: the localised fairness of
// Bae and Meseguer, "Model checking linear temporal logic of rewriting formulas under localized
// fairness", 2015. Each combination of values that turns up becomes a condition of the search.
#pragma once

#include "explore/ledger.h"
#include "space/state_space.h"

// If the rules with this label can be applied, with given values of the variables, in every state
// from some point on (or, if strong, in infinitely many), then they are applied infinitely often.
typedef struct {
    bool is_strong;
    const Name *label;
    NameList variables; // each of them is in every rule with the label
} FairRule;

typedef VECTOR(FairRule) FairRules;

#define NO_VARIABLE UINT32_MAX

// The place of the variable with this name among the rule's, or NO_VARIABLE.
uint32_t rule_find_variable(const Clause *rule, const Name *name);

// Adds the rules' duties to `assumptions`. Their moves are numbered as in builtin/moves.h.
void rule_fairness_assume(Arena *arena, Engine *engine, StateSpace *space, FairRules rules,
                          Assumptions *assumptions);
