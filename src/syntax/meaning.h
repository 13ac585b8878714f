// The terms and conditions that a parse stands for.
#pragma once

#include "syntax/chart.h"

// Whichever of these the goal has.
typedef struct {
    Pair pair;   // a lone term, or that of a membership, is on its left
    SortId sort; // of a membership

    // A literal or object whose operator lacks the hooks to make it; the rest is then unfinished.
    const Step *broken;
} Meaning;

Meaning meaning_of(Arena *arena, const Scope *scope, Tokens tokens, Derivation derivation);
