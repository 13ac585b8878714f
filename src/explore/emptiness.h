// Whether a Büchi automaton accepts some path of a Kripke structure.
//
// A sweep is several times faster than a depth-first search, and is all that most true properties
// need. But a path that lies deep in a huge or infinite system is found only by going deep. So both
// searches here take turns at the two, in rounds, and give the depth a small share.
#pragma once

#include "explore/ledger.h"
#include "explore/sweep.h"

typedef enum {
    FINDING_NONE,
    FINDING_PATH,
    FINDING_NONE_WITHIN_BOUNDS,
} Finding;

// The counts are filled in even if a failure unwinds, so that they tell how far a search got.
typedef struct {
    Finding finding;
    Path path;
    uint32_t states;      // those that were examined
    uint32_t expanded;    // those of them whose edges the sweep has followed
    uint64_t transitions; // out of those
    uint32_t depth;
} Emptiness;

// How many states the first round may go through.
enum { USUAL_FIRST_ROUND = 1 << 10 };
#define ONE_ROUND UINT64_MAX

// The lasso, and the number of states, are those of Maude's nested search. With ONE_ROUND nothing
// is computed that Maude does not compute. Only the finding, path and states are filled in.
Emptiness emptiness_nested(Arena *arena, Kripke kripke, const Automaton *automaton,
                           uint64_t first_round);

typedef struct {
    const Automaton *automaton;
    Assumptions assumptions;
    uint32_t state_limit; // or NO_STATE
    uint32_t depth_limit; // or ANY_DEPTH
    uint64_t first_round;
    uint32_t patience; // it gives up after the round in which it has expanded more; or NO_STATE
} Inquiry;

static inline Inquiry inquiry_make(const Automaton *automaton, Assumptions assumptions)
{
    return (Inquiry){automaton, assumptions, NO_STATE, ANY_DEPTH, USUAL_FIRST_ROUND, NO_STATE};
}

// The path is fair and short: see explore/witness.h. It is finite if every way of going on from it
// is accepted. The states must not have been numbered yet, if there are limits.
void emptiness_shortest(Arena *arena, Kripke kripke, const Inquiry *inquiry, Emptiness *result);
