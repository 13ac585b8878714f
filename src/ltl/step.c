// The reduced translation draws on Babiak, Křetínský, Řehák and Strejček, "LTL to Büchi Automata
// Translation: Fast and More Deterministic", TACAS 2012, for suspension, and on Couvreur,
// "On-the-fly Verification of Linear Temporal Logic", FM 1999, for pending untils.
#include "ltl/step.h"

#include "base/guard.h"
#include "ltl/conjunction.h"
#include "ltl/nature.h"

#define NOBODY UINT32_MAX

// More formulas []<> f than this take turns: n + 1 moves instead of 2^n.
enum { RECURRENCES_AT_ONCE = 3 };

struct Stepper {
    Arena *arena;
    const Alternating *automaton;
    const Nature *natures; // NULL for the classic translation
    Conjoiner *conjoiner;
    Moves result;
    Moves waiting;       // one move: that of the states that do nothing
    Indices active;      // the states that make a move of their own
    Indices recurrences; // those that may take turns
    Indices implying;    // the states that imply others
};

Stepper *step_create(Arena *arena, const Alternating *automaton)
{
    bool is_reduced = automaton->translation == TRANSLATION_REDUCED;
    Stepper *stepper = ARENA_NEW(arena, Stepper);
    *stepper = (Stepper){
        .arena = arena,
        .automaton = automaton,
        .natures = is_reduced ? nature_of_states(arena, automaton) : NULL,
        .conjoiner = conjunction_create(arena, automaton),
        .result = moves_like(arena, &automaton->initial),
        .waiting = moves_like(arena, &automaton->initial),
    };
    for (uint32_t state = 0; is_reduced && state < automaton->states.count; state++)
        if (stepper->natures[state].implied)
            VECTOR_PUSH(arena, &stepper->implying, state);
    return stepper;
}

static bool advance(Stepper *stepper)
{
    return conjunction_append(stepper->conjoiner, &stepper->result, moves_at(&stepper->waiting, 0),
                              &stepper->active);
}

// The rule of Gastin and Oddoux: an until among the targets is not pending if the move is also
// good for one of its own moves that leaves it.
static bool is_fulfilled(const Stepper *stepper, uint32_t until, const Move *move)
{
    const Alternating *automaton = stepper->automaton;
    const uint64_t *targets = alternating_targets(automaton, move);
    if (!bitset_has(targets, until))
        return true;
    const Moves *moves = alternating_moves(automaton, until);
    for (size_t i = 0; i < moves->count; i++) {
        const Move *own = moves_at(moves, i);
        const uint64_t *own_targets = alternating_targets(automaton, own);
        if (!bitset_has(own_targets, until) &&
            bits_within(own_targets, targets, automaton->state_words) &&
            diagram_implies(move->label, own->label))
            return true;
    }
    return false;
}

static bool step_classic(Stepper *stepper, const uint64_t *states)
{
    const Alternating *automaton = stepper->automaton;
    BITS_EACH (state, states, automaton->state_words)
        VECTOR_PUSH(stepper->arena, &stepper->active, (uint32_t)state);
    bool is_deterministic = advance(stepper);
    for (size_t i = 0; i < stepper->result.count; i++) {
        guard_poll();
        Move *move = moves_at(&stepper->result, i);
        for (uint32_t until = 0; until < automaton->untils.count; until++)
            if (!is_fulfilled(stepper, automaton->untils.items[until], move))
                bitset_add(move->set, until);
    }
    return is_deterministic;
}

// A state that an accepting run must leave, and that the pure ones can therefore wait for: they
// are suspended until no such state is left.
static uint32_t find_leader(const Stepper *stepper, const uint64_t *states)
{
    uint32_t leader = NOBODY;
    BITS_EACH (state, states, stepper->automaton->state_words) {
        const Nature *nature = &stepper->natures[state];
        if (nature->is_transient && !nature->is_pure)
            return (uint32_t)state;
        if (nature->is_transient && leader == NOBODY)
            leader = (uint32_t)state;
    }
    return leader;
}

static void set_waiting(Stepper *stepper, uint32_t recurrence, void (*change)(uint64_t *, size_t))
{
    uint64_t *set = moves_at(&stepper->waiting, 0)->set;
    change(set, alternating_state_bit(stepper->automaton, recurrence));
    change(set, stepper->natures[recurrence].recurrence);
}

// Either all the recurrences wait, or all but one. They are pure, so no state is suspended.
static void take_turns(Stepper *stepper)
{
    VECTOR_EACH (state, &stepper->recurrences)
        set_waiting(stepper, *state, bitset_add);
    advance(stepper);
    VECTOR_EACH (state, &stepper->recurrences) {
        set_waiting(stepper, *state, bitset_remove);
        VECTOR_PUSH(stepper->arena, &stepper->active, *state);
        advance(stepper);
        stepper->active.count--;
        set_waiting(stepper, *state, bitset_add);
    }
}

// What an implied state implies is implied as well, so the order makes no difference.
static void drop_implied_targets(const Stepper *stepper, Move *move)
{
    uint64_t *targets = move->set + stepper->automaton->pending_words;
    VECTOR_EACH (state, &stepper->implying) {
        if (bitset_has(targets, *state))
            for (size_t word = 0; word < stepper->automaton->state_words; word++)
                targets[word] &= ~stepper->natures[*state].implied[word];
    }
}

static bool step_reduced(Stepper *stepper, const uint64_t *states)
{
    uint32_t leader = find_leader(stepper, states);
    stepper->recurrences.count = 0;
    BITS_EACH (state, states, stepper->automaton->state_words) {
        const Nature *nature = &stepper->natures[state];
        if (nature->is_pure && leader != NOBODY && state != leader)
            bitset_add(moves_at(&stepper->waiting, 0)->set,
                       alternating_state_bit(stepper->automaton, state));
        else if (nature->recurrence != NO_RECURRENCE)
            VECTOR_PUSH(stepper->arena, &stepper->recurrences, (uint32_t)state);
        else
            VECTOR_PUSH(stepper->arena, &stepper->active, (uint32_t)state);
    }
    bool is_deterministic = false;
    if (stepper->recurrences.count > RECURRENCES_AT_ONCE) {
        take_turns(stepper);
    } else {
        VECTOR_EACH (state, &stepper->recurrences)
            VECTOR_PUSH(stepper->arena, &stepper->active, *state);
        is_deterministic = advance(stepper);
    }
    for (size_t i = 0; i < stepper->result.count; i++)
        drop_implied_targets(stepper, moves_at(&stepper->result, i));
    return is_deterministic;
}

const Moves *step_from(Stepper *stepper, const uint64_t *states)
{
    moves_clear(&stepper->result);
    moves_clear(&stepper->waiting);
    moves_add(&stepper->waiting, DIAGRAM_TRUE);
    stepper->active.count = 0;
    bool is_deterministic =
        stepper->natures ? step_reduced(stepper, states) : step_classic(stepper, states);
    if (is_deterministic)
        moves_join(&stepper->result);
    else
        moves_reduce(&stepper->result);
    return &stepper->result;
}
