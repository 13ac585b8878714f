#include "ltl/degeneralise.h"

#include "base/guard.h"
#include "ltl/scc.h"

// A state of the generalised automaton, and how many conditions have been fulfilled since the last
// accepting state. It accepts if that is all of them.
typedef struct {
    uint32_t state, level;
} Copy;

typedef struct {
    Arena *arena;
    const Graph *generalised;
    Graph *plain;
    Table copies; // by the state of `plain`

    // For the reduced translation, or else NULL. A run enters each component at a fixed level,
    // since what came before cannot matter: Babiak, Badie, Duret-Lutz, Křetínský and Strejček,
    // "Compositional Approach to Suspension and Other Improvements to LTL Translation", SPIN 2013.
    const Sccs *components;
} Builder;

static uint32_t entry_level(const Builder *builder, uint32_t state)
{
    const Sccs *components = builder->components;
    bool accepts = components && components->list.items[components->of_state[state]].is_fair;
    return accepts ? builder->generalised->condition_count : 0;
}

static uint32_t level_after(const Builder *builder, Copy copy, const Arc *arc)
{
    const Sccs *components = builder->components;
    if (components && components->of_state[copy.state] != components->of_state[arc->target])
        return entry_level(builder, arc->target);
    uint32_t count = builder->generalised->condition_count;
    uint32_t level = copy.level == count ? 0 : copy.level;
    while (level < count && !bitset_has(graph_pending(builder->generalised, arc), level))
        level++;
    return level;
}

static uint32_t build_copy(Builder *builder, Copy copy)
{
    bool added;
    uint32_t state = table_intern(builder->arena, &builder->copies, &copy, sizeof copy, &added);
    if (!added)
        return state;
    guard_check_depth();
    graph_add_state(builder->plain, copy.level == builder->generalised->condition_count);
    Row row = graph_arcs(builder->generalised, copy.state);
    Arcs arcs = {0};
    VECTOR_RESERVE(builder->arena, &arcs, row.count);
    VECTOR_EACH (arc, &row) {
        uint32_t target = build_copy(builder, (Copy){arc->target, level_after(builder, copy, arc)});
        VECTOR_PUSH(builder->arena, &arcs, (Arc){.target = target, .label = arc->label});
    }
    graph_set_arcs(builder->plain, state, &arcs);
    return state;
}

Graph *degeneralise_graph(Arena *arena, Graph *generalised, Translation translation)
{
    if (generalised->condition_count == 0) {
        VECTOR_EACH (state, &generalised->states)
            state->is_accepting = true;
        return generalised;
    }
    Builder builder = {
        .arena = arena_create(arena), .generalised = generalised, .plain = graph_create(arena, 0)};
    Sccs components;
    if (translation == TRANSLATION_REDUCED) {
        components = scc_find(builder.arena, generalised);
        builder.components = &components;
    }
    VECTOR_EACH (state, &generalised->initial) {
        Copy copy = {*state, entry_level(&builder, *state)};
        graph_add_initial(builder.plain, build_copy(&builder, copy));
    }
    arena_destroy(builder.arena);
    // Even if no states are alike, this has a search first try the arcs that lead furthest.
    graph_merge_once(builder.plain);
    graph_merge_states(builder.plain);
    return builder.plain;
}
