// What a rewriter has learnt about where no rule applies, so that each step costs about as much as
// it changes, and not as much as the whole term.
//
// It goes by addresses: it may be told only of subterms of the term being rewritten, and must hear
// of each collection.
#pragma once

#include "rewrite/engine.h"

// As in: Quiet quiet = quiet_start(arena, engine);
typedef struct {
    Arena *arena;
    const Engine *engine;
    const Nursery *nursery;
    VECTOR(uint8_t) notes; // by node of the nursery
    Table lasting;         // the other nodes that have notes, which never move
    VECTOR(uint8_t) lasting_notes;
} Quiet;

static inline Quiet quiet_start(Arena *arena, const Engine *engine)
{
    return (Quiet){.arena = arena, .engine = engine, .nursery = engine->heap->nursery};
}

// Whether it is sure that no rule applies at the top, or anywhere.
bool quiet_at_top(Quiet *quiet, Term term);
bool quiet_throughout(Quiet *quiet, Term term);

// No rule applies at the top of `term`.
void quiet_note_failure(Quiet *quiet, Term term);

// The nodes from `mark` on have moved.
void quiet_forget(Quiet *quiet, Term mark);
