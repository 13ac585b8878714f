// Operations on whole bitsets of a given number of words.
#pragma once

#include "base/bitset.h"

#define NO_BIT SIZE_MAX

static inline bool bits_within(const uint64_t *part, const uint64_t *whole, size_t words)
{
    for (size_t word = 0; word < words; word++)
        if (part[word] & ~whole[word])
            return false;
    return true;
}

static inline void bits_add_all(uint64_t *set, const uint64_t *more, size_t words)
{
    for (size_t word = 0; word < words; word++)
        set[word] |= more[word];
}

// The least member that is at least `bit`, or NO_BIT.
static inline size_t bits_next(const uint64_t *set, size_t words, size_t bit)
{
    for (; bit / 64 < words; bit = (bit / 64 + 1) * 64) {
        uint64_t rest = set[bit / 64] >> (bit % 64);
        if (rest != 0)
            return bit + (size_t)__builtin_ctzll(rest);
    }
    return NO_BIT;
}

#define BITS_EACH(bit, set, words)                                                                 \
    for (size_t bit = bits_next((set), (words), 0); (bit) != NO_BIT;                               \
         (bit) = bits_next((set), (words), (bit) + 1))
