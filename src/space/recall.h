// A cache from short strings of words to others, kept in one pool. Each of its users has a number,
// and is served only while that pays.
#pragma once

#include "base/table.h"

// A key's first word is made by recall_tag, so keys that agree on it have the same length.
enum { RECALL_LENGTH_BITS = 14, RECALL_MOST_USERS = 1 << (31 - RECALL_LENGTH_BITS) };

static inline uint32_t recall_tag(uint32_t user, size_t length, bool flag)
{
    assert(user < RECALL_MOST_USERS && length < 1 << RECALL_LENGTH_BITS);
    return (user << RECALL_LENGTH_BITS | (uint32_t)length) << 1 | flag;
}

typedef struct {
    const uint32_t *words;
    uint32_t length, hash;
} RecallKey;

static inline RecallKey recall_key(const uint32_t *words, uint32_t length)
{
    uint64_t hash = 0;
    for (uint32_t i = 0; i < length; i++)
        hash = (hash ^ words[i]) * 0x9e3779b97f4a7c15U + (hash >> 32);
    return (RecallKey){words, length, (uint32_t)(hash >> 32)};
}

typedef struct {
    uint32_t hash;
    uint32_t offset; // of the key in the pool; 0 in an empty slot
} RecallSlot;

typedef struct {
    Arena *arena;
    Indices pool; // each key, the offset at which its value ends, and the value
    RecallSlot *slots;
    size_t slot_count, count;
} Recall;

Recall recall_create(Arena *arena);
size_t recall_bytes(const Recall *recall);

// The offset of the word before the key's value, or 0.
static inline uint32_t recall_find(const Recall *recall, RecallKey key)
{
    size_t mask = recall->slot_count - 1;
    for (size_t i = key.hash & mask; recall->slots[i].offset; i = (i + 1) & mask) {
        RecallSlot slot = recall->slots[i];
        const uint32_t *known = recall->pool.items + slot.offset;
        if (slot.hash != key.hash || known[0] != key.words[0])
            continue;
        uint32_t difference = 0;
        for (uint32_t word = 1; word < key.length; word++)
            difference |= known[word] ^ key.words[word];
        if (difference == 0)
            return slot.offset + key.length;
    }
    return 0;
}

void recall_add(Recall *recall, RecallKey key, const uint32_t *value, uint32_t length);

// A user with few hits in a trial goes without the cache for a while, longer each time.
typedef struct {
    uint32_t hits, misses;
    uint32_t rest, last_rest;
} Payoff;

static inline bool payoff_is_resting(Payoff *payoff)
{
    if (payoff->rest == 0)
        return false;
    payoff->rest--;
    return true;
}

void payoff_miss(Payoff *payoff);
