// The records of the states found so far, and their numbers. It belongs to the main thread.
#pragma once

#include "explore/kripke.h"
#include "space/record.h"

// The high bits of a hash choose the slot, so growing reads no record and writes in order.
typedef struct {
    uint32_t hash;
    uint32_t offset; // of the record in `words`; 0 in an empty slot
} StateSlot;

typedef struct {
    Arena *arena;
    Indices words;   // for each state in turn: its number, then its record
    Indices offsets; // by StateId
    StateSlot *slots;
    uint32_t shift; // from a hash to its slot
} StateTable;

StateTable state_table_create(Arena *arena);

static inline uint32_t state_table_count(const StateTable *table)
{
    return (uint32_t)table->offsets.count;
}

// Valid until another state is added.
static inline const uint32_t *state_table_record(const StateTable *table, StateId state)
{
    assert(state < table->offsets.count);
    return table->words.items + table->offsets.items[state];
}

// Two steps that hide the cache misses of a later look-up, each to be taken a while before the
// next.
static inline void state_table_prefetch_slot(const StateTable *table, uint32_t hash)
{
    __builtin_prefetch(&table->slots[hash >> table->shift]);
}

static inline void state_table_prefetch_record(const StateTable *table, uint32_t hash)
{
    __builtin_prefetch(table->words.items + table->slots[hash >> table->shift].offset);
}

StateId state_table_find(const StateTable *table, const uint32_t *record, uint32_t hash);

// The state's number, which is the former count if it is new.
StateId state_table_intern(StateTable *table, const uint32_t *record, uint32_t hash);
