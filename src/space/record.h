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

// Appends the row's record to `words`, and returns its hash.
uint32_t record_pack(Arena *arena, Indices *words, const Row *row);

void record_unpack(Arena *arena, const uint32_t *record, Row *row);
