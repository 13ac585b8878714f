// The conjunction of the moves of several states of an alternating automaton.
//
// Sets of states overlap a great deal, so partial products are remembered.
#pragma once

#include "ltl/alternating.h"

typedef struct Conjoiner Conjoiner;

Conjoiner *conjunction_create(Arena *arena, const Alternating *automaton);

// Adds to `out` every way of making `first` and a move of each of `states`, in no particular order.
// Returns whether their labels are known to exclude each other.
//
// The reduced translation leaves out moves that are worse than others. The classic one may not,
// since it has yet to find out what they leave pending, and so it can take exponentially longer.
bool conjunction_append(Conjoiner *conjoiner, Moves *out, const Move *first, const Indices *states);
