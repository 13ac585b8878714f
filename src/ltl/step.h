// The moves that a set of states of an alternating automaton can make together.
#pragma once

#include "ltl/alternating.h"

typedef struct Stepper Stepper;

Stepper *step_create(Arena *arena, const Alternating *automaton);

// Reduced, with their pending untils, and valid until the next call. `states` is a bitset.
const Moves *step_from(Stepper *stepper, const uint64_t *states);
