// The states that the rules reach from an initial term, seen as a Kripke structure.
#pragma once

#include "explore/kripke.h"
#include "rewrite/engine.h"

typedef struct StateSpace StateSpace;

// Whether a proposition holds in a state. Any thread may call it, with its own engine, and the
// answer must depend on nothing else.
typedef bool (*StateTest)(Engine *engine, const void *context, Term state, PropId prop);

// `initial` is in normal form. The space, and any threads that it has started, last as long as
// the arena, which the engine must outlive. A small space is cheap to make.
StateSpace *state_space_create(Arena *arena, Engine *engine, Term initial);

// Defines the propositions below `count`. To be called at most once, before any is asked about.
void state_space_label(StateSpace *space, uint32_t count, StateTest test, const void *context);

// Each says what the test of a proposition does, so that its answers can be shared among states:
// it reduces `satisfies(state, proposition)`, or it looks for a solution of `goal`.
void state_space_explain(StateSpace *space, PropId prop, const Symbol *satisfies, Term proposition);
void state_space_explain_goal(StateSpace *space, PropId prop, const Clause *goal);

Kripke state_space_kripke(StateSpace *space);

// A state's term, whose top may be made anew in the nursery.
Term state_space_term(StateSpace *space, StateId state);

// The number of the state that is this normal form, or NO_STATE if it has none yet.
StateId state_space_find(StateSpace *space, Term term);

// Whether `rule` has been applied in some state whose successors were asked for.
bool state_space_rule_fired(const StateSpace *space, const Clause *rule);

// Stops the threads that work ahead. They start again if the sweep goes on.
void state_space_rest(StateSpace *space);
