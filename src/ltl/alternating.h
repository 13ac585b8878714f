// The very weak alternating automaton of a formula, after Gastin and Oddoux, "Fast LTL to Büchi
// Automata Translation", CAV 2001. Its states are subformulas.
//
// The set of a move has two parts. The first has a bit for each until formula, which says that the
// move leaves it pending; a run accepts unless it leaves one pending for ever. The second has the
// states that must all accept the rest of the word. The classic construction leaves the first part
// empty, and works it out for whole steps of the generalised automaton.
#pragma once

#include "ltl/moves.h"
#include "ltl/translate.h"

typedef struct {
    Formula formula;
    Moves moves; // reduced
} AlternatingState;

typedef struct {
    const Formulas *formulas;
    Formula root;
    Translation translation;
    VECTOR(AlternatingState) states; // the reachable ones, in depth-first order
    Moves initial;                   // each labelled DIAGRAM_TRUE
    Indices untils;                  // by bit of the first part: the state
    uint32_t pending_words, state_words;
} Alternating;

static inline const uint64_t *alternating_targets(const Alternating *automaton, const Move *move)
{
    return move->set + automaton->pending_words;
}

static inline const Moves *alternating_moves(const Alternating *automaton, size_t state)
{
    return &automaton->states.items[state].moves;
}

// The bit of a move's set that stands for `state`.
static inline size_t alternating_state_bit(const Alternating *automaton, size_t state)
{
    return (size_t)automaton->pending_words * 64 + state;
}

// Whether, as an operand, it is put off to the next step instead of being unfolded. That is sound
// for a formula that is equivalent to its own O, and keeps its moves out of its parent's.
bool alternating_defers(const Alternating *automaton, Formula operand);

// `budget` is borrowed, and drawn on by all work with the automaton's moves.
const Alternating *alternating_build(Arena *arena, const Formulas *formulas, Formula root,
                                     Translation translation, uint64_t *budget);
