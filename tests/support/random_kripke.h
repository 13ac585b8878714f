// Seeded random Kripke structures, whose moves belong to rules that may be fair.
#pragma once

#include "explore/ledger.h"

enum { KRIPKE_PROPS = 3, KRIPKE_RULES = 4, MOST_MOVES = 3 };

typedef enum { RULE_UNFAIR, RULE_WEAK, RULE_STRONG } RuleFairness;

typedef struct {
    uint32_t target, rule;
} Move;

// A state, under the number that it was made with and not the one that a search gives it.
typedef struct {
    Move moves[MOST_MOVES];
    uint32_t move_count;
    uint32_t truths; // a set of propositions
} Place;

typedef struct {
    Place *places;
    uint32_t place_count;
    RuleFairness fairness[KRIPKE_RULES];

    // What the latest search has found.
    StateId *states;   // by place
    uint32_t *origins; // by state: its place
    uint32_t state_count;
    uint64_t expansions;

    StateId targets[MOST_MOVES];
    Duty duties[MOST_MOVES];
} RandomKripke;

// No rule is fair yet.
RandomKripke *random_kripke(Arena *arena, uint64_t *seed, uint32_t place_count);

// Forgets the numbers of the states, for another search.
Kripke random_kripke_begin(RandomKripke *system);

// For Assumptions.duties.
Duties random_kripke_duties(void *model, StateId state);

// The propositions, by place.
Valuation random_kripke_places(RandomKripke *system);
