// A state as a row of part numbers, and the same packed into a few words.
#pragma once

#include "base/table.h"

#include <string.h>

typedef uint32_t PartId;

// The outer parts, then the elements in term order; or else just the term of an opaque state.
typedef struct {
    Indices parts;
    bool is_opaque;
} Row;

// A record has a 16-bit header, then each part in the fewest of 1, 2 or 4 bytes that suit them all,
// then zeros up to a whole word. So equal rows have equal records.
enum { RECORD_WIDTH_MASK = 3, RECORD_OPAQUE = 4, RECORD_COUNT_SHIFT = 3 };
enum { RECORD_HEADER_BYTES = 2, MOST_PARTS = UINT16_MAX >> RECORD_COUNT_SHIFT };

static inline uint32_t record_header(const uint32_t *record)
{
    uint16_t header = 0;
    memcpy(&header, record, sizeof header);
    return header;
}

static inline uint32_t record_words(const uint32_t *record)
{
    uint32_t header = record_header(record);
    uint32_t bytes = header >> RECORD_COUNT_SHIFT << (header & RECORD_WIDTH_MASK);
    return (RECORD_HEADER_BYTES + bytes + 3) / 4;
}

static inline uint32_t record_hash(const uint32_t *record)
{
    uint32_t count = record_words(record);
    uint64_t hash = count % 2 ? record[0] : 0;
    for (uint32_t i = count % 2; i < count; i += 2) {
        uint64_t pair = 0;
        memcpy(&pair, record + i, sizeof pair);
        hash = hash_mix(hash, 0) ^ pair;
    }
    return (uint32_t)(hash_mix(hash_mix(hash, 0), 0) >> 32);
}

// The record, and zeros after it, take at most RECORD_SPARE_WORDS more than the row.
enum { RECORD_SPARE_WORDS = 4 };
void record_pack(const Row *row, uint32_t *record);

void record_unpack(Arena *arena, const uint32_t *record, Row *row);

typedef struct {
    uint32_t hash;
    uint32_t offset; // of its record
    uint32_t rule;   // its index, or the count of rules for a built-in
} Arrival;

// States that are yet to be looked up.
typedef struct {
    Arena *arena;
    VECTOR(Arrival) list;
    Indices words;
} Arrivals;
