// The choices that an alternating automaton has in one step.
#pragma once

#include "ltl/bits.h"
#include "ltl/diagram.h"

// Where `label` holds, one may take on all the obligations in `set`. Fewer are always better.
typedef struct {
    uint32_t words; // the length of `set`
    Diagram label;
    uint64_t set[];
} Move;

// As in: Moves moves = {.arena = arena, .budget = &budget, .words = words};
typedef struct {
    Arena *arena;
    uint64_t *budget; // steps of work left: overdrawing it fails with STATUS_ABANDONED
    uint32_t words;
    size_t count;
    VECTOR(char) bytes;
} Moves;

static inline size_t moves_stride(const Moves *moves)
{
    return sizeof(Move) + moves->words * sizeof(uint64_t);
}

static inline Move *moves_at(const Moves *moves, size_t index)
{
    return (void *)(moves->bytes.items + index * moves_stride(moves));
}

// No moves, with the budget and width of `model`.
static inline Moves moves_like(Arena *arena, const Moves *model)
{
    return (Moves){.arena = arena, .budget = model->budget, .words = model->words};
}

static inline void moves_clear(Moves *moves)
{
    moves->count = moves->bytes.count = 0;
}

// Adds a move with no obligations yet, and returns it.
Move *moves_add(Moves *moves, Diagram label);

// Adds the moves of `more`: a disjunction.
void moves_append(Moves *moves, const Moves *more);

// Adds every way of making a move of `left` and one of `right` at once: a conjunction.
void moves_append_product(Moves *moves, const Moves *left, const Moves *right);

// Sorts by the sets, read as binary numbers, and drops exact duplicates.
void moves_sort(Moves *moves);

// Sorts, and joins the moves with equal sets.
void moves_join(Moves *moves);

// Joins, and narrows each label to where no move with a smaller set is possible. The result does
// not depend on the order in which the moves were added.
void moves_reduce(Moves *moves);
