// The state of a StateSpace, which state_space.c, state_sweep.c and state_labels.c share.
#pragma once

#include "space/crew.h"

// The states, and all that depends on how they are cut into parts.
typedef struct {
    Arena *arena;
    const Locality *locality;
    PartIndex *parts;
    Expander *expander;
    StateTable table;
    Crew *crew;         // NULL until the space is large enough
    const Batch *batch; // the crew's oldest, if it is done and its labels have been taken
    StateId queued_end; // of the states in the crew's batches
    uint64_t swept;     // since the threads last rested
} Encoding;

// What is known of a proposition.
typedef struct {
    const Symbol *satisfies;
    Term proposition;
    const Clause *goal;
    uint64_t asks; // how often it was evaluated on demand
    bool is_favourite;
    Reading reading;
} Question;

struct StateSpace {
    Arena *arena;
    Engine *engine;
    Encoding encoding;
    uint64_t next_review; // of the encoding, by the count of states
    Arrivals arrivals;
    Indices targets;
    StateSet expanded; // those whose successors were asked for out of turn
    bool *has_fired;   // by an arrival's rule
    uint64_t expansions, transitions;

    bool may_work_ahead;
    uint64_t patience;
    uint32_t depth;    // that the sweep has reached
    StateId depth_end; // the first state beyond it

    Labeller labeller;
    Labels labels;
    Question *questions; // by PropId
    uint32_t question_count, footprint_count;
    uint64_t most_asks;
};

// To be called before a state is expanded. It may change the encoding.
void exploration_review(StateSpace *space);

Successors exploration_expand(StateSpace *space, StateId state);

// Numbers the arrivals from `first` up to `end`, and leaves out repetitions.
Successors exploration_admit(StateSpace *space, const Arrivals *arrivals, size_t first, size_t end);

// As in Kripke.
Successors exploration_sweep(void *model, StateId state);
bool exploration_holds(void *model, StateId state, PropId prop);

// Makes room for them if need be.
uint8_t *exploration_labels(StateSpace *space, StateId state);

// For when the shape is given up.
void exploration_forget_footprints(StateSpace *space);
