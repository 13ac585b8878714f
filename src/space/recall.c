#include "space/recall.h"

enum { FIRST_SLOTS = 64, TRIAL_MISSES = 4096, LONGEST_REST = 1 << 22 };

Recall recall_create(Arena *arena)
{
    Recall recall = {.arena = arena,
                     .slots = ARENA_ARRAY(arena, RecallSlot, FIRST_SLOTS),
                     .slot_count = FIRST_SLOTS};
    VECTOR_PUSH(arena, &recall.pool, 0); // so that no offset is 0
    return recall;
}

size_t recall_bytes(const Recall *recall)
{
    return recall->pool.count * sizeof(uint32_t) + recall->slot_count * sizeof(RecallSlot);
}

static void enter(RecallSlot *slots, size_t count, RecallSlot slot)
{
    size_t i = slot.hash & (count - 1);
    while (slots[i].offset)
        i = (i + 1) & (count - 1);
    slots[i] = slot;
}

static void grow(Recall *recall)
{
    size_t count = 2 * recall->slot_count;
    RecallSlot *slots = ARENA_ARRAY(recall->arena, RecallSlot, count);
    for (size_t i = 0; i < recall->slot_count; i++)
        if (recall->slots[i].offset)
            enter(slots, count, recall->slots[i]);
    arena_release(recall->arena, recall->slots, recall->slot_count * sizeof *slots);
    recall->slots = slots;
    recall->slot_count = count;
}

void recall_add(Recall *recall, RecallKey key, const uint32_t *value, uint32_t length)
{
    if (recall->count >= recall->slot_count / 8 * 5)
        grow(recall);
    Indices *pool = &recall->pool;
    uint32_t offset = (uint32_t)pool->count;
    VECTOR_APPEND(recall->arena, pool, key.words, key.length);
    VECTOR_PUSH(recall->arena, pool, offset + key.length + 1 + length);
    VECTOR_APPEND(recall->arena, pool, value, length);
    enter(recall->slots, recall->slot_count, (RecallSlot){key.hash, offset});
    recall->count++;
}

void payoff_miss(Payoff *payoff)
{
    if (++payoff->misses < TRIAL_MISSES)
        return;
    uint32_t rest =
        payoff->last_rest < LONGEST_REST ? 2 * payoff->last_rest + TRIAL_MISSES : payoff->last_rest;
    if (payoff->hits >= TRIAL_MISSES / 2)
        rest = 0;
    *payoff = (Payoff){.rest = rest, .last_rest = rest};
}
