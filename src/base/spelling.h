// Finding the word that a misspelt one was meant to be.
#pragma once

#include "base/arena.h"

// As in: Suggestion suggestion = {.word = typed}; then offer each candidate.
typedef struct {
    const char *word;
    const char *nearest; // NULL until a candidate is near enough to be worth suggesting
    size_t distance;
} Suggestion;

// Of equally near candidates the first is kept. It is borrowed.
void spelling_offer(Suggestion *suggestion, const char *candidate);

// " Did you mean NEAREST?", to end a message with, or nothing if `nearest` is NULL.
const char *spelling_hint(Arena *arena, const char *nearest);
