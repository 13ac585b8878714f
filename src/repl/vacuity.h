// Advice on a property that holds for a reason that its author may not have meant.
#pragma once

#include "explore/emptiness.h"
#include "repl/claim.h"
#include "report/trace.h"

// A check that has found no counterexample.
typedef struct {
    Meaning *meaning;
    Strings names; // of the propositions
    StateSpace *space;
    Assumptions assumptions; // the duties of the fair rules alone
    const Emptiness *emptiness;
} Success;

// Names the propositions that were never true, the premises that never held, and the rules that
// never fired. It costs a fraction of the check, and keeps silent where that is not enough to tell.
void vacuity_advise(Command *command, const Success *success);
