#include "builtin/automaton_cache.h"

enum { MOST_AUTOMATA = 256, MOST_STATES_EACH = 64, MOST_SUBFORMULAS = 256 };

const Automaton *automaton_copy(Arena *arena, const Automaton *automaton)
{
    Automaton *copy = ARENA_NEW(arena, Automaton);
    VECTOR_APPEND(arena, &copy->states, automaton->states.items, automaton->states.count);
    VECTOR_APPEND(arena, &copy->initial, automaton->initial.items, automaton->initial.count);
    VECTOR_APPEND(arena, &copy->decisions, automaton->decisions.items, automaton->decisions.count);
    VECTOR_EACH (state, &copy->states)
        if (state->edge_count > 0)
            state->edges =
                arena_copy(arena, state->edges, state->edge_count * sizeof *state->edges);
    return copy;
}

// All that the translation reads. Propositions are numbered as they occur, so formulas that differ
// only in which they are have the same shape.
static Indices shape_of(Arena *arena, const Formulas *formulas, Formula formula,
                        Translation translation)
{
    Indices shape = {0};
    VECTOR_PUSH(arena, &shape, translation);
    VECTOR_PUSH(arena, &shape, formula);
    VECTOR_EACH (node, &formulas->nodes) {
        uint32_t fields[] = {node->connective, node->left, node->right, node->prop};
        VECTOR_APPEND(arena, &shape, fields, LENGTH_OF(fields));
    }
    return shape;
}

const Automaton *automaton_cache_translate(AutomatonCache *cache, Arena *arena, Formulas *formulas,
                                           Formula formula, Translation translation)
{
    if (formulas->nodes.count > MOST_SUBFORMULAS)
        return translate_formula(arena, formulas, formula, translation);
    Indices shape = shape_of(arena, formulas, formula, translation);
    size_t bytes = shape.count * sizeof *shape.items;
    uint32_t number = table_find(&cache->shapes, shape.items, bytes);
    if (number != TABLE_ABSENT)
        return cache->automata.items[number];
    const Automaton *automaton = translate_formula(arena, formulas, formula, translation);
    if (cache->automata.count < MOST_AUTOMATA && automaton->states.count <= MOST_STATES_EACH) {
        // In this order, running out of memory leaves no shape without its automaton.
        const Automaton *copy = automaton_copy(cache->arena, automaton);
        VECTOR_RESERVE(cache->arena, &cache->automata, 1);
        table_intern(cache->arena, &cache->shapes, shape.items, bytes, NULL);
        VECTOR_PUSH(cache->arena, &cache->automata, copy);
    }
    return automaton;
}
