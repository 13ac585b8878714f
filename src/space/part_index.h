// The numbers of the parts of states, which the threads of a search share. A number depends on
// which thread met the part first, so nothing that the user sees may depend on it.
#pragma once

#include "space/record.h"
#include "term/term.h"

typedef struct {
    uint32_t place;
    Term term; // stored
} PartKey;

typedef struct PartIndex PartIndex;

PartIndex *part_index_create(Arena *arena);

// Each takes a lock.
PartId part_index_number(PartIndex *index, PartKey key);
PartKey part_index_key(PartIndex *index, PartId part);
size_t part_index_count(PartIndex *index);
