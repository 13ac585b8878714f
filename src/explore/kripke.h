// A Kripke structure, explored on the fly. States are numbered from 0, the initial state, in the
// order in which `successors` first gives them.
#pragma once

#include "ltl/formula.h"

typedef uint32_t StateId;

#define NO_STATE UINT32_MAX

// A model that has more fails with STATUS_TOO_MANY_STATES, so that searches have a bit to spare.
#define MOST_STATES (UINT32_C(1) << 31)

typedef struct {
    const StateId *targets;
    uint32_t count;
} Successors;

// Any of the functions may fail through guard_fail.
typedef struct {
    void *model;

    // The distinct targets of the transitions out of `state`, in the same order on every call and
    // valid until the next. None for a deadlock: the self-loop is the caller's to add. They are
    // computed anew each time, so a caller that needs edges twice keeps them.
    Successors (*successors)(void *model, StateId state);

    // The same, with a promise that the caller is likely to go on with state + 1, state + 2 and so
    // on, and to ask about their propositions. The model can then work ahead, in batches and on
    // other threads, which is several times faster. No answer depends on that.
    Successors (*sweep)(void *model, StateId state);

    // Cheap when asked again.
    bool (*holds)(void *model, StateId state, PropId prop);

    // How many states have a number so far.
    uint32_t (*state_count)(void *model);
} Kripke;

static inline Valuation kripke_valuation(Kripke kripke)
{
    return (Valuation){kripke.model, kripke.holds};
}
