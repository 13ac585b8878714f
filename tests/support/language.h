// Languages of infinite words over three propositions, compared by brute force.
#pragma once

#include "ltl/automaton.h"

enum { LETTER_PROPS = 3, LETTER_COUNT = 1 << LETTER_PROPS, WORD_MAX = 8 };

// A letter has a bit for each proposition. Those from `loop` on repeat for ever.
typedef struct {
    uint32_t letters[WORD_MAX];
    uint32_t count, loop;
} Word;

// Takes letters for states.
extern const Valuation language_valuation;

Word language_random_word(uint64_t *seed);

bool language_accepts(Arena *arena, const Automaton *automaton, const Word *word);

// Whether some word is accepted by both.
bool language_overlap(Arena *arena, const Automaton *left, const Automaton *right);
