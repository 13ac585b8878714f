// Fairness conditions, and the accounts of what a cycle owes to them.
//
// A cycle owes a strong condition if it asks for it in some state, and a weak one if it asks for it
// in every state, unless it also meets the condition somewhere. It is fair if it owes nothing.
#pragma once

#include "explore/path.h"
#include "ltl/fairness.h"

// As a duty's target: being in the state meets the condition, whichever way the path goes on.
#define ANY_STATE (NO_STATE - 1)

// A state's asking for a condition, and one way of meeting it there.
typedef struct {
    uint32_t condition; // a small number
    bool is_strong;     // the same in all the duties of a condition
    StateId target;     // the step that meets it; ANY_STATE, or NO_STATE if none does
    uint32_t move;      // tells steps with one target apart; one move may meet several conditions
} Duty;

typedef VECTOR(Duty) Duties;

// The paths that count. Zeroed, it stands for all of them.
typedef struct {
    const Formulas *formulas;
    const Fairness *premises;
    size_t premise_count;

    // The duties that the model itself defines, valid until the next call; or NULL. Any finite path
    // must be able to go on fairly by them, as it can if they are about its own moves.
    Duties (*duties)(void *model, StateId state);
    void *model;
} Assumptions;

static inline Assumptions assumptions_of(const Formulas *formulas, const FairFormula *split)
{
    return (Assumptions){formulas, split->premises.items, split->premises.count, NULL, NULL};
}

typedef struct {
    size_t askers;     // how many of the visits asked for it
    size_t last_asker; // the latest of them, counted from 1
    bool is_strong, is_met;
} Account;

// As in: Ledger ledger = {.arena = arena, .assumptions = assumptions, .valuation = valuation};
typedef struct {
    Arena *arena;
    const Assumptions *assumptions;
    Valuation valuation;
    VECTOR(Account) accounts; // by condition
    Indices asked;            // the conditions whose accounts are in use
    size_t visits;
    Duties duties;
} Ledger;

// All the duties of a state, valid until the next call of this or ledger_visit.
const Duties *ledger_duties(Ledger *ledger, StateId state);

// Starts the accounts of another cycle.
void ledger_reset(Ledger *ledger);

// Enters a state of the cycle, and returns its duties.
const Duties *ledger_visit(Ledger *ledger, StateId state);

// For a condition that a visited state has asked for.
void ledger_meet(Ledger *ledger, uint32_t condition);

bool ledger_owes(const Ledger *ledger, uint32_t condition);

// How many strong conditions are owed, and how many weak ones.
typedef struct {
    size_t strong, weak;
} Debts;

Debts ledger_debts(const Ledger *ledger);

// Whether the loop of a lasso, with the moves that it names, is fair.
bool ledger_is_fair(Ledger *ledger, const Path *lasso);
