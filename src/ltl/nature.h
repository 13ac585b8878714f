// What the reduced translation knows about the states of an alternating automaton.
#pragma once

#include "ltl/alternating.h"

#define NO_RECURRENCE UINT32_MAX

typedef struct {
    bool is_pure;        // it is equivalent to its own O, and so may wait
    bool is_transient;   // it is no release and under none, so an accepting run leaves it for good
    uint32_t recurrence; // for []<> f, the bit of <> f among the pending untils
    const uint64_t *implied; // the states whose moves are a factor of its own, or NULL
} Nature;

// By state.
const Nature *nature_of_states(Arena *arena, const Alternating *automaton);
