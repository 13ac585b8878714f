// A Büchi automaton, as plain data that any thread may read.
//
// A run begins in one of the initial states, and reads each state of the system by taking an edge
// whose label holds there. It accepts if it passes through accepting states infinitely often.
#pragma once

#include "ltl/formula.h"

// A propositional formula, as the root of an ordered decision diagram: an index of `decisions`.
typedef uint32_t Label;

enum { LABEL_FALSE, LABEL_TRUE };

typedef struct {
    PropId prop;
    Label if_false, if_true;
} Decision;

typedef struct {
    uint32_t target;
    Label label; // never LABEL_FALSE
} AutomatonEdge;

// What a search must do to find an accepting cycle within a strongly connected component.
typedef enum {
    COMPONENT_REJECTING, // nothing: none of its cycles accepts
    COMPONENT_ACCEPTING, // find any cycle: all of its states accept
    COMPONENT_MIXED,     // find a cycle through an accepting state
} ComponentKind;

typedef struct {
    const AutomatonEdge *edges; // to distinct targets, in the order in which to try them
    uint32_t edge_count;
    bool is_accepting;
    bool is_sink;       // accepting, with a LABEL_TRUE loop: every continuation is accepted
    uint32_t component; // no edge leads to a component with a higher number
    ComponentKind component_kind;
} AutomatonState;

typedef struct {
    VECTOR(AutomatonState) states; // none if the formula is unsatisfiable
    Indices initial;               // in the order in which to try them
    VECTOR(Decision) decisions;    // by Label; the first two are placeholders
} Automaton;

// Asks about the propositions in ascending order, and only about those that matter.
static inline bool automaton_label_holds(const Automaton *automaton, Label label,
                                         Valuation valuation, uint32_t state)
{
    while (label > LABEL_TRUE) {
        const Decision *decision = &automaton->decisions.items[label];
        bool value = valuation.holds(valuation.model, state, decision->prop);
        label = value ? decision->if_true : decision->if_false;
    }
    return label == LABEL_TRUE;
}

typedef struct {
    PropId prop;
    bool value;
} PropLiteral;

// A conjunction, in ascending order of propositions.
typedef VECTOR(PropLiteral) Cube;
typedef VECTOR(Cube) Cubes;

// The label as a disjunction of prime implicants. LABEL_TRUE is one empty cube.
Cubes automaton_label_cubes(Arena *arena, const Automaton *automaton, Label label);
