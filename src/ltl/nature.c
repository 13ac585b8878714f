#include "ltl/nature.h"

#define NOT_A_STATE UINT32_MAX

typedef struct {
    uint32_t state;  // or NOT_A_STATE
    uint32_t until;  // its bit among the pending untils, or NO_RECURRENCE
    bool is_lasting; // it is a release, or under one
    uint64_t *implied;
} Occurrence;

static Occurrence *find_occurrences(Arena *arena, const Alternating *automaton)
{
    Occurrence *occurrences = ARENA_ARRAY(arena, Occurrence, (size_t)automaton->root + 1);
    const bool *occurs = formula_closure(arena, automaton->formulas, automaton->root);
    for (Formula each = automaton->root + 1; each-- > 0;) {
        Occurrence *occurrence = &occurrences[each];
        FormulaNode node = formula_node(automaton->formulas, each);
        occurrence->state = NOT_A_STATE;
        occurrence->until = NO_RECURRENCE;
        occurrence->is_lasting |= occurs[each] && node.connective == FORMULA_RELEASE;
        if (connective_arity(node.connective) >= 1)
            occurrences[node.left].is_lasting |= occurrence->is_lasting;
        if (connective_arity(node.connective) == 2)
            occurrences[node.right].is_lasting |= occurrence->is_lasting;
    }
    for (uint32_t state = 0; state < automaton->states.count; state++)
        occurrences[automaton->states.items[state].formula].state = state;
    for (uint32_t until = 0; until < automaton->untils.count; until++)
        occurrences[automaton->states.items[automaton->untils.items[until]].formula].until = until;
    return occurrences;
}

// Notes that `whole` implies its operand, and all that the operand implies.
static void add_implied(Arena *arena, const Alternating *automaton, const Occurrence *occurrences,
                        Occurrence *whole, Formula operand)
{
    if (alternating_defers(automaton, operand))
        return;
    const Occurrence *part = &occurrences[operand];
    size_t words = automaton->state_words;
    if (!whole->implied && (part->implied || part->state != NOT_A_STATE))
        whole->implied = ARENA_ARRAY(arena, uint64_t, words);
    if (part->implied)
        bits_add_all(whole->implied, part->implied, words);
    if (part->state != NOT_A_STATE)
        bitset_add(whole->implied, part->state);
}

const Nature *nature_of_states(Arena *arena, const Alternating *automaton)
{
    const Formulas *formulas = automaton->formulas;
    Occurrence *occurrences = find_occurrences(arena, automaton);
    Nature *natures = ARENA_ARRAY(arena, Nature, automaton->states.count);
    for (Formula each = 0; each <= automaton->root; each++) {
        Occurrence *occurrence = &occurrences[each];
        FormulaNode node = formula_node(formulas, each);
        if (node.connective == FORMULA_AND)
            add_implied(arena, automaton, occurrences, occurrence, node.left);
        if (node.connective == FORMULA_AND || node.connective == FORMULA_RELEASE)
            add_implied(arena, automaton, occurrences, occurrence, node.right);
        if (occurrence->state == NOT_A_STATE)
            continue;
        bool recurs =
            formula_is_always(formulas, each) && formula_is_eventually(formulas, node.right);
        natures[occurrence->state] = (Nature){
            .is_pure = formula_is(formulas, each, FORMULA_EVENTUAL | FORMULA_UNIVERSAL),
            .is_transient = !occurrence->is_lasting,
            .recurrence = recurs ? occurrences[node.right].until : NO_RECURRENCE,
            .implied = occurrence->implied,
        };
    }
    return natures;
}
