// Propositional formulas as binary decision diagrams, while a formula is being translated.
//
// This wraps BuDDy, which has one global table of nodes. The table exists only during a call of
// diagram_session, and every diagram made in it lasts until then.
#pragma once

#include "ltl/automaton.h"

// Equivalent formulas are the same number. Propositions are tested in ascending order.
typedef int Diagram;

enum { DIAGRAM_FALSE, DIAGRAM_TRUE };

// Runs `body`, which may use the propositions below `prop_count`, and may fail through guard_fail.
// Sessions do not nest, and only one thread may be in one.
void diagram_session(uint32_t prop_count, void (*body)(void *context), void *context);

Diagram diagram_literal(PropId prop, bool value);
Diagram diagram_and(Diagram left, Diagram right);
Diagram diagram_or(Diagram left, Diagram right);

// left /\ ~ right
Diagram diagram_without(Diagram left, Diagram right);

static inline bool diagram_implies(Diagram left, Diagram right)
{
    return diagram_without(left, right) == DIAGRAM_FALSE;
}

// The first test of a diagram that is not constant, and what remains after either outcome.
PropId diagram_prop(Diagram diagram);
Diagram diagram_branch(Diagram diagram, bool value);

// A prime implicant of a satisfiable diagram, with the earlier propositions true by preference.
Cube diagram_implicant(Arena *arena, Diagram diagram);
