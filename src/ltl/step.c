// The reduced translation draws on Babiak, Křetínský, Řehák and Strejček, "LTL to Büchi Automata
// Translation: Fast and More Deterministic", TACAS 2012, for suspension, and on Couvreur,
// "On-the-fly Verification of Linear Temporal Logic", FM 1999, for pending untils.
#include "ltl/step.h"

#include "base/guard.h"

#include <string.h>

#define NONE UINT32_MAX

// More formulas []<> f than this take turns: n + 1 moves instead of 2^n.
enum { RECURRENCES_AT_ONCE = 3 };

// What the reduced translation knows about a state.
typedef struct {
    bool is_pure;        // equivalent to its own O, so that it may wait
    bool is_transient;   // no release holds it or makes it again, so an accepting run leaves it
    uint32_t recurrence; // for []<> f, the bit of <> f among the pending untils; or else NONE
    uint64_t *implied;   // the states whose moves are a factor of its own, or NULL
} Nature;

struct Stepper {
    Arena *arena;
    const Alternating *automaton;
    Nature *natures; // by state
    Moves product, spare, factor, waiting;
    Indices recurrences;
    uint64_t *implied;
};

typedef struct {
    uint32_t state, until; // or NONE
    bool is_under_release;
    uint64_t *implied; // like a state's, and itself if it is one
} Occurrence;

static Occurrence *find_occurrences(Arena *arena, const Alternating *automaton)
{
    Occurrence *occurrences = ARENA_ARRAY(arena, Occurrence, (size_t)automaton->root + 1);
    const bool *occurs = formula_closure(arena, automaton->formulas, automaton->root);
    for (Formula each = automaton->root + 1; each-- > 0;) {
        occurrences[each].state = occurrences[each].until = NONE;
        FormulaNode node = formula_node(automaton->formulas, each);
        occurrences[each].is_under_release |= node.connective == FORMULA_RELEASE;
        if (!occurs[each] || !occurrences[each].is_under_release)
            continue;
        if (connective_arity(node.connective) >= 1)
            occurrences[node.left].is_under_release = true;
        if (connective_arity(node.connective) == 2)
            occurrences[node.right].is_under_release = true;
    }
    for (uint32_t state = 0; state < automaton->states.count; state++)
        occurrences[automaton->states.items[state].formula].state = state;
    for (uint32_t until = 0; until < automaton->untils.count; until++)
        occurrences[automaton->states.items[automaton->untils.items[until]].formula].until = until;
    return occurrences;
}

// The states that `operand` implies, added to `set`, which is made if need be.
static uint64_t *add_implied(const Stepper *stepper, uint64_t *set, const Occurrence *operand)
{
    size_t words = stepper->automaton->state_words;
    if (!set && (operand->implied || operand->state != NONE))
        set = ARENA_ARRAY(stepper->arena, uint64_t, words);
    if (operand->implied)
        bits_add_all(set, operand->implied, words);
    if (operand->state != NONE)
        bitset_add(set, operand->state);
    return set;
}

static void find_natures(Stepper *stepper)
{
    const Alternating *automaton = stepper->automaton;
    const Formulas *formulas = automaton->formulas;
    Occurrence *occurrences = find_occurrences(stepper->arena, automaton);
    stepper->natures = ARENA_ARRAY(stepper->arena, Nature, automaton->states.count);
    for (Formula each = 0; each <= automaton->root; each++) {
        Occurrence *occurrence = &occurrences[each];
        FormulaNode node = formula_node(formulas, each);
        if (node.connective == FORMULA_AND)
            occurrence->implied = add_implied(stepper, NULL, &occurrences[node.left]);
        if (node.connective == FORMULA_AND || node.connective == FORMULA_RELEASE)
            occurrence->implied =
                add_implied(stepper, occurrence->implied, &occurrences[node.right]);
        if (occurrence->state == NONE)
            continue;
        bool recurs =
            formula_is_always(formulas, each) && formula_is_eventually(formulas, node.right);
        stepper->natures[occurrence->state] = (Nature){
            .is_pure = formula_is(formulas, each, FORMULA_EVENTUAL | FORMULA_UNIVERSAL),
            .is_transient = !occurrence->is_under_release,
            .recurrence = recurs ? occurrences[node.right].until : NONE,
            .implied = occurrence->implied,
        };
    }
}

Stepper *step_create(Arena *arena, const Alternating *automaton)
{
    Moves none = moves_like(&automaton->initial);
    none.arena = arena;
    Stepper *stepper = ARENA_NEW(arena, Stepper);
    *stepper = (Stepper){.arena = arena, .automaton = automaton};
    stepper->product = stepper->spare = stepper->factor = stepper->waiting = none;
    stepper->implied = ARENA_ARRAY(arena, uint64_t, automaton->state_words);
    if (automaton->translation == TRANSLATION_REDUCED)
        find_natures(stepper);
    return stepper;
}

static const Moves *moves_of(const Stepper *stepper, size_t state)
{
    return &stepper->automaton->states.items[state].moves;
}

static void multiply(Stepper *stepper, const Moves *factor)
{
    Moves product = stepper->spare;
    moves_clear(&product);
    moves_append_product(&product, &stepper->product, factor);
    stepper->spare = stepper->product;
    stepper->product = product;
}

// The rule of Gastin and Oddoux: an until among the targets is not pending if the move is also
// good for one of its own moves that leaves it.
static bool is_fulfilled(const Stepper *stepper, uint32_t until, const Move *move)
{
    const Alternating *automaton = stepper->automaton;
    const uint64_t *targets = alternating_targets(automaton, move);
    if (!bitset_has(targets, until))
        return true;
    const Moves *moves = moves_of(stepper, until);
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

// No move may be dropped or joined to another before it is known what it leaves pending, which is
// why this can take exponentially longer than the reduced step.
static void step_classic(Stepper *stepper, const uint64_t *states)
{
    const Alternating *automaton = stepper->automaton;
    BITS_EACH (state, states, automaton->state_words) {
        multiply(stepper, moves_of(stepper, state));
        if (moves_of(stepper, state)->count > 1)
            moves_sort(&stepper->product);
    }
    for (size_t i = 0; i < stepper->product.count; i++) {
        guard_poll();
        Move *move = moves_at(&stepper->product, i);
        for (uint32_t until = 0; until < automaton->untils.count; until++)
            if (!is_fulfilled(stepper, automaton->untils.items[until], move))
                bitset_add(move->set, until);
    }
}

// A state that an accepting run must leave, and that the pure ones can therefore wait for.
static uint32_t find_leader(const Stepper *stepper, const uint64_t *states)
{
    uint32_t leader = NONE;
    BITS_EACH (state, states, stepper->automaton->state_words) {
        const Nature *nature = &stepper->natures[state];
        if (nature->is_transient && !nature->is_pure)
            return (uint32_t)state;
        if (nature->is_transient && leader == NONE)
            leader = (uint32_t)state;
    }
    return leader;
}

static void advance(Stepper *stepper, const Moves *factor)
{
    multiply(stepper, factor);
    if (factor->count > 1)
        moves_reduce(&stepper->product);
}

// The one move in which the recurrences all wait, but for the state `active`.
static const Moves *wait_but_for(Stepper *stepper, uint32_t active)
{
    moves_clear(&stepper->waiting);
    uint64_t *set = moves_add(&stepper->waiting, DIAGRAM_TRUE)->set;
    VECTOR_EACH (state, &stepper->recurrences) {
        if (*state != active) {
            bitset_add(set, alternating_state_bit(stepper->automaton, *state));
            bitset_add(set, stepper->natures[*state].recurrence);
        }
    }
    return &stepper->waiting;
}

static void advance_recurrences(Stepper *stepper)
{
    if (stepper->recurrences.count <= RECURRENCES_AT_ONCE) {
        VECTOR_EACH (state, &stepper->recurrences)
            advance(stepper, moves_of(stepper, *state));
        return;
    }
    moves_clear(&stepper->factor);
    moves_append(&stepper->factor, wait_but_for(stepper, NONE));
    VECTOR_EACH (state, &stepper->recurrences)
        moves_append_product(&stepper->factor, wait_but_for(stepper, *state),
                             moves_of(stepper, *state));
    advance(stepper, &stepper->factor);
}

// The state waits. A step that leaves every until pending counts for nothing, so no accepting run
// makes it wait for ever.
static void suspend(Stepper *stepper, size_t state)
{
    const Alternating *automaton = stepper->automaton;
    assert(automaton->untils.count > 0);
    for (size_t i = 0; i < stepper->product.count; i++) {
        uint64_t *set = moves_at(&stepper->product, i)->set;
        bitset_add(set, alternating_state_bit(automaton, state));
        bits_fill(set, automaton->untils.count);
    }
}

static void drop_implied_targets(Stepper *stepper, Move *move)
{
    size_t words = stepper->automaton->state_words;
    uint64_t *targets = move->set + stepper->automaton->pending_words;
    memset(stepper->implied, 0, words * sizeof *stepper->implied);
    BITS_EACH (state, targets, words)
        if (stepper->natures[state].implied)
            bits_add_all(stepper->implied, stepper->natures[state].implied, words);
    for (size_t word = 0; word < words; word++)
        targets[word] &= ~stepper->implied[word];
}

static void step_reduced(Stepper *stepper, const uint64_t *states)
{
    bool has_untils = stepper->automaton->untils.count > 0;
    uint32_t leader = has_untils ? find_leader(stepper, states) : NONE;
    stepper->recurrences.count = 0;
    BITS_EACH (state, states, stepper->automaton->state_words) {
        const Nature *nature = &stepper->natures[state];
        if (nature->is_pure && leader != NONE && state != leader)
            suspend(stepper, state);
        else if (nature->recurrence != NONE)
            VECTOR_PUSH(stepper->arena, &stepper->recurrences, (uint32_t)state);
        else
            advance(stepper, moves_of(stepper, state));
    }
    advance_recurrences(stepper);
    for (size_t i = 0; i < stepper->product.count; i++)
        drop_implied_targets(stepper, moves_at(&stepper->product, i));
}

const Moves *step_from(Stepper *stepper, const uint64_t *states)
{
    moves_clear(&stepper->product);
    moves_add(&stepper->product, DIAGRAM_TRUE);
    if (stepper->automaton->translation == TRANSLATION_CLASSIC)
        step_classic(stepper, states);
    else
        step_reduced(stepper, states);
    moves_reduce(&stepper->product);
    return &stepper->product;
}
