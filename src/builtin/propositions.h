// What the propositions of a formula mean in the states of a rewrite theory.
#pragma once

#include "space/state_space.h"

typedef enum {
    PROPOSITION_TERM,       // `state |= term` reduces to true
    PROPOSITION_DEADLOCKED, // no rule applies
    PROPOSITION_ENABLED,    // a rule with the label applies
} PropositionForm;

typedef struct {
    PropositionForm form;
    Term term; // in normal form, and interned
    const Name *label;
} Proposition;

typedef struct {
    const Symbol *satisfies;
    Term truth;                       // interned
    VECTOR(Proposition) propositions; // by PropId
} Labelling;

// A StateTest whose context is a Labelling.
bool labelling_holds(Engine *engine, const void *labelling, Term state, PropId prop);

// False if the proposition is true in no state, for want of any equation that could make it so.
bool labelling_has_equation(const Engine *engine, const Labelling *labelling, PropId prop);

// The states that the rules reach from `initial`, with this labelling, which is borrowed.
StateSpace *labelling_explore(Arena *arena, Engine *engine, const Labelling *labelling,
                              Term initial);

// The special operators behind `deadlocked` and `enabled`: with one argument, whether any rule
// applies to it; with a quoted identifier after that, whether a rule with that label does.
const Builtin *rule_applies_bind(Arena *arena, Heap *heap, const Symbol *symbol);
