#include "space/state_table.h"

#include "base/guard.h"

enum { FIRST_SHIFT = 26 };

static size_t slot_count(uint32_t shift)
{
    return (size_t)1 << (32 - shift);
}

StateTable state_table_create(Arena *arena)
{
    return (StateTable){.arena = arena,
                        .slots = ARENA_ARRAY(arena, StateSlot, slot_count(FIRST_SHIFT)),
                        .shift = FIRST_SHIFT};
}

// The first word decides the length, so neither record is read past its end.
static bool is_same(const uint32_t *record, const uint32_t *other)
{
    if (record[0] != other[0])
        return false;
    uint32_t difference = 0;
    for (uint32_t i = record_words(record); --i > 0;)
        difference |= record[i] ^ other[i];
    return difference == 0;
}

// The record's slot, or the empty one where it would go.
static inline StateSlot *probe(const StateTable *table, const uint32_t *record, uint32_t hash)
{
    uint32_t mask = UINT32_MAX >> table->shift;
    for (uint32_t i = hash >> table->shift;; i = (i + 1) & mask) {
        StateSlot *slot = &table->slots[i];
        if (slot->offset == 0 ||
            (slot->hash == hash && is_same(record, table->words.items + slot->offset)))
            return slot;
    }
}

StateId state_table_find(const StateTable *table, const uint32_t *record, uint32_t hash)
{
    uint32_t offset = probe(table, record, hash)->offset;
    return offset ? table->words.items[offset - 1] : NO_STATE;
}

static void grow(StateTable *table)
{
    uint32_t shift = table->shift - 1;
    StateSlot *slots = ARENA_ARRAY(table->arena, StateSlot, slot_count(shift));
    for (size_t i = 0; i < slot_count(table->shift); i++) {
        StateSlot slot = table->slots[i];
        if (slot.offset == 0)
            continue;
        uint32_t place = slot.hash >> shift;
        while (slots[place].offset)
            place = (place + 1) & UINT32_MAX >> shift;
        slots[place] = slot;
    }
    arena_release(table->arena, table->slots, slot_count(table->shift) * sizeof *slots);
    table->slots = slots;
    table->shift = shift;
}

static StateId add(StateTable *table, StateSlot *slot, const uint32_t *record, uint32_t hash)
{
    uint32_t length = record_words(record);
    if (table->words.count + length >= UINT32_MAX)
        guard_fail(STATUS_TOO_MANY_STATES);
    StateId state = state_table_count(table);
    if (state >= slot_count(table->shift) / 4 * 3) {
        grow(table);
        slot = probe(table, record, hash);
    }
    VECTOR_RESERVE(table->arena, &table->words, length + 1);
    uint32_t offset = (uint32_t)table->words.count + 1;
    VECTOR_PUSH(table->arena, &table->offsets, offset);
    table->words.items[offset - 1] = state;
    memcpy(table->words.items + offset, record, length * sizeof *record);
    table->words.count += length + 1;
    *slot = (StateSlot){hash, offset};
    return state;
}

StateId state_table_intern(StateTable *table, const uint32_t *record, uint32_t hash)
{
    StateSlot *slot = probe(table, record, hash);
    return slot->offset ? table->words.items[slot->offset - 1] : add(table, slot, record, hash);
}
