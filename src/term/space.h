// The term space: one range of addresses, so that a term can be a 32-bit offset into it.
//
//     | workers' nurseries | the main nursery -->            <-- chunks of stores |
//
// Only what is committed is charged to the memory budget. Sizes are in words, like references, and
// are multiples of SPACE_GRANULE. Any thread may call these; they fail with STATUS_OUT_OF_MEMORY.
#pragma once

#include "term/term.h"

enum {
    SPACE_GRANULE = (64 << 10) / sizeof(Term),
    SPACE_HUGE_PAGE = (2 << 20) / sizeof(Term),
};

typedef struct {
    Term start, end;
} Region;

// The addresses that the main nursery may grow into, unless a store has taken them.
Region space_main_region(void);

// Addresses for one worker alone, until they are returned. Empty if all are taken.
Region space_take_slice(void);
void space_return_slice(Region slice);

// Puts memory at these addresses.
void space_commit(Region region);

// The same at the highest addresses that are free.
Region space_commit_chunk(uint32_t words);

// Never fails.
void space_release(Region region);

static inline size_t space_round_up(size_t words, size_t unit)
{
    return (words + unit - 1) / unit * unit;
}
