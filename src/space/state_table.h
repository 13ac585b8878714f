// The records of the states found so far, and their numbers. It belongs to the main thread.
#pragma once

#include "explore/kripke.h"
#include "space/record.h"

enum { BUCKET_SLOTS = 12, STATES_PER_LANDMARK = 4 };

// One cache line. A record whose bucket is full goes to the next.
typedef struct {
    uint8_t tags[BUCKET_SLOTS]; // a few bits of each hash; never 0 in a slot that is used
    uint32_t count;
    uint32_t offsets[BUCKET_SLOTS]; // of the records in `words`
} Bucket;

typedef struct {
    Arena *arena;
    uint32_t count;
    Indices words;     // for each state in turn: its number, then its record
    Indices landmarks; // the offset of every few records
    void *block;       // holds the buckets, aligned
    Bucket *buckets;
    uint32_t bucket_count;
} StateTable;

StateTable state_table_create(Arena *arena);

// Valid until another state is added.
static inline const uint32_t *state_table_record(const StateTable *table, StateId state)
{
    assert(state < table->count);
    const uint32_t *record =
        table->words.items + table->landmarks.items[state / STATES_PER_LANDMARK];
    while (record[-1] != state)
        record += record_words(record) + 1;
    return record;
}

StateId state_table_find(const StateTable *table, const uint32_t *record, uint32_t hash);

// Numbers the arrivals from `first` up to `end`: a new one gets the former count. Those after them
// are fetched into the cache meanwhile.
void state_table_admit(StateTable *table, const Arrivals *arrivals, size_t first, size_t end,
                       StateId *states);
