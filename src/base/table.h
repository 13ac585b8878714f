// A hash table from keys, which are strings of bytes, to their numbers.
//
// Keys are numbered from 0 in the order of their first insertion, so a vector beside the table
// makes it a map to anything, and iterating never depends on a hash. A zeroed table is empty, and
// a table always grows in the same arena. A struct used as a key must have no padding.
#pragma once

#include "base/vector.h"

#include <stdbool.h>

#define TABLE_ABSENT UINT32_MAX

typedef struct {
    const void *bytes; // the table's own copy: aligned, followed by a NUL, and never moved
    uint32_t length;
    uint32_t hash;
} TableKey;

typedef struct {
    VECTOR(TableKey) keys;
    uint32_t *slots; // a key's number plus one, or zero
    size_t slot_count;
} Table;

// The key's number, or TABLE_ABSENT.
uint32_t table_find(const Table *table, const void *key, size_t length);

// The key's number, which is the former count of keys if it is new. `added` may be NULL.
uint32_t table_intern(Arena *arena, Table *table, const void *key, size_t length, bool *added);

static inline uint64_t hash_mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * 0x9e3779b97f4a7c15U;
    return hash ^ (hash >> 32);
}

uint64_t hash_bytes(const void *bytes, size_t length);
