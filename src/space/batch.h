// A run of consecutive states, expanded ahead of need by whichever thread is free.
//
// A batch has its own copy of all that it reads. Work done ahead may be work that the search never
// asks for, and may never end: so a batch stops at its first failure or when a state exhausts its
// patience, and the main thread does the rest if it comes to that.
#pragma once

#include "space/expander.h"
#include "space/labels.h"
#include "space/state_table.h"

enum { LARGEST_BATCH = 256 };

typedef VECTOR(uint64_t) StateSet;

typedef struct {
    StateId first;
    uint32_t count;
    uint64_t patience;             // for each state
    Indices records;               // as in the state table, from the first state's record on
    bool is_passed[LARGEST_BATCH]; // the search has its successors already
    Labeller labeller;
    Labels labels;

    Indices ends; // for each state that was done: where its arrivals end
    Arrivals arrivals;
    bool lost_patience;
} Batch;

// A zeroed batch needs only its arrivals' arena, which no other batch shares.
void batch_fill(Batch *batch, const StateTable *table, const Labeller *labeller,
                const Labels *labels, const StateSet *expanded);

// `engine` is a worker.
void batch_work(Batch *batch, Expander *expander, Engine *engine);
