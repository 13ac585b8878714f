// A small set of bits for each state, packed so that a state's bits share a cache line with those
// of its neighbours. Searches keep their colours here.
#pragma once

#include "base/bitset.h"
#include "base/vector.h"
#include "explore/kripke.h"

typedef struct {
    Arena *arena;
    size_t stride;      // the bits from a state to the next: a power of two, or whole words
    size_t words;       // the length of one state's set, as a bitset
    uint64_t word_mask; // which bits of such a word are the state's
    VECTOR(uint64_t) packed;
} Marks;

static inline Marks marks_make(Arena *arena, size_t bits)
{
    size_t stride = 1;
    while (stride < bits)
        stride += stride < 64 ? stride : 64;
    uint64_t mask = stride < 64 ? (UINT64_C(1) << stride) - 1 : UINT64_MAX;
    return (Marks){arena, stride, bitset_words(stride), mask, {0}};
}

// Makes room for the states below `count`. The other functions take only such states.
static inline void marks_cover(Marks *marks, size_t count)
{
    VECTOR_EXTEND(marks->arena, &marks->packed, bitset_words(count * marks->stride));
}

static inline bool marks_has(const Marks *marks, StateId state, size_t bit)
{
    assert(marks->packed.items && bit < marks->stride);
    return bitset_has(marks->packed.items, state * marks->stride + bit);
}

static inline void marks_add(Marks *marks, StateId state, size_t bit)
{
    assert(marks->packed.items && bit < marks->stride);
    bitset_add(marks->packed.items, state * marks->stride + bit);
}

static inline void marks_remove(Marks *marks, StateId state, size_t bit)
{
    bitset_remove(marks->packed.items, state * marks->stride + bit);
}

// One word of the state's set.
static inline uint64_t marks_word(const Marks *marks, StateId state, size_t word)
{
    size_t at = state * marks->stride;
    return (marks->packed.items[at / 64 + word] >> (at % 64)) & marks->word_mask;
}

// The lowest member of a set, given the first of its words that is not empty.
static inline uint32_t marks_lowest(size_t word, uint64_t bits)
{
    return (uint32_t)(word * 64 + (size_t)__builtin_ctzll(bits));
}

// Adds bits to one word of the state's set, and returns whether any was new.
static inline bool marks_join(Marks *marks, StateId state, size_t word, uint64_t bits)
{
    size_t at = state * marks->stride;
    uint64_t *packed = &marks->packed.items[at / 64 + word];
    uint64_t before = *packed;
    *packed = before | bits << (at % 64);
    return *packed != before;
}
