#include "support/random_kripke.h"

#include "support/random_formula.h"

RandomKripke *random_kripke(Arena *arena, uint64_t *seed, uint32_t place_count)
{
    RandomKripke *system = ARENA_NEW(arena, RandomKripke);
    *system = (RandomKripke){.places = ARENA_ARRAY(arena, Place, place_count),
                             .place_count = place_count,
                             .states = ARENA_ARRAY(arena, StateId, place_count),
                             .origins = ARENA_ARRAY(arena, uint32_t, place_count)};
    // Edges that stay near their source make long paths and many components, and propositions that
    // are mostly of one value make properties that hold far into the system.
    uint32_t reach = random_below(seed, 2) ? place_count : 6;
    uint32_t usual = random_below(seed, 1 << KRIPKE_PROPS);
    uint32_t rarity = 1 + random_below(seed, place_count);
    for (uint32_t i = 0; i < place_count; i++) {
        Place *place = &system->places[i];
        place->truths = random_below(seed, rarity) ? usual : random_below(seed, 1 << KRIPKE_PROPS);
        place->move_count = random_below(seed, 10) ? 1 + random_below(seed, MOST_MOVES) : 0;
        for (uint32_t j = 0; j < place->move_count; j++) {
            place->moves[j].target =
                (i + place_count - 1 + random_below(seed, reach)) % place_count;
            place->moves[j].rule = random_below(seed, KRIPKE_RULES);
        }
    }
    return system;
}

static StateId number(RandomKripke *system, uint32_t place)
{
    if (system->states[place] == NO_STATE) {
        system->origins[system->state_count] = place;
        system->states[place] = system->state_count++;
    }
    return system->states[place];
}

static const Place *place_of(const RandomKripke *system, StateId state)
{
    assert(state < system->state_count);
    return &system->places[system->origins[state]];
}

static Successors successors(void *model, StateId state)
{
    RandomKripke *system = model;
    const Place *place = place_of(system, state);
    uint32_t count = 0;
    system->expansions++;
    for (uint32_t i = 0; i < place->move_count; i++) {
        system->targets[count] = number(system, place->moves[i].target);
        uint32_t first = 0;
        while (system->targets[first] != system->targets[count])
            first++;
        count += first == count;
    }
    return (Successors){system->targets, count};
}

static bool holds(void *model, StateId state, PropId prop)
{
    return place_of(model, state)->truths >> prop & 1;
}

static uint32_t state_count(void *model)
{
    return ((const RandomKripke *)model)->state_count;
}

Kripke random_kripke_begin(RandomKripke *system)
{
    for (uint32_t i = 0; i < system->place_count; i++)
        system->states[i] = NO_STATE;
    system->state_count = 0;
    system->expansions = 0;
    number(system, 0);
    return (Kripke){.model = system,
                    .successors = successors,
                    .sweep = successors,
                    .holds = holds,
                    .state_count = state_count};
}

Duties random_kripke_duties(void *model, StateId state)
{
    RandomKripke *system = model;
    const Place *place = place_of(system, state);
    size_t count = 0;
    for (uint32_t i = 0; i < place->move_count; i++) {
        Move move = place->moves[i];
        RuleFairness fairness = system->fairness[move.rule];
        if (fairness != RULE_UNFAIR)
            system->duties[count++] =
                (Duty){move.rule, fairness == RULE_STRONG, system->states[move.target], i};
    }
    return (Duties){system->duties, count, count};
}

static bool holds_in_place(void *model, uint32_t place, PropId prop)
{
    return ((const RandomKripke *)model)->places[place].truths >> prop & 1;
}

Valuation random_kripke_places(RandomKripke *system)
{
    return (Valuation){system, holds_in_place};
}
