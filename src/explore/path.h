// A path from the initial state of a Kripke structure: finite, or a lasso.
#pragma once

#include "base/vector.h"
#include "explore/kripke.h"

#define ANY_MOVE UINT32_MAX
#define NO_LOOP SIZE_MAX

typedef struct {
    StateId state;

    // Several moves may lead to the next step's state. Where fairness depends on which is made,
    // this is the one: see Duty. Otherwise it is ANY_MOVE.
    uint32_t move;
} PathStep;

typedef struct {
    VECTOR(PathStep) steps;
    size_t loop; // the step that follows the last, or NO_LOOP
} Path;

// The step after `index`, or NO_LOOP at the end of a finite path.
static inline size_t path_next(const Path *path, size_t index)
{
    return index + 1 < path->steps.count ? index + 1 : path->loop;
}

// Whether the structure has the path, given a self-loop at each deadlock.
bool path_is_real(const Path *path, Kripke kripke);

// Whether the formula holds on the path, by the evaluator that is independent of the automata. A
// finite path is taken to stay in its last state.
bool path_satisfies(Arena *scratch, const Path *path, Valuation valuation, const Formulas *formulas,
                    Formula formula);
