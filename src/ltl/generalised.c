#include "ltl/generalised.h"

#include "ltl/step.h"

struct Expansion {
    Arena *arena;
    const Alternating *alternating;
    Stepper *stepper;
    Graph *graph;
    Table sets;         // of alternating states, by the state of the graph
    size_t done;        // how many states have been expanded
    Indices unexpanded; // if it goes depth first: the next is last
    Arcs arcs;
};

static uint32_t target_of(Expansion *expansion, const Move *move)
{
    const Alternating *alternating = expansion->alternating;
    bool added;
    uint32_t state =
        table_intern(expansion->arena, &expansion->sets, alternating_targets(alternating, move),
                     alternating->state_words * sizeof(uint64_t), &added);
    if (added)
        graph_add_state(expansion->graph, false);
    return state;
}

static bool is_depth_first(const Expansion *expansion)
{
    return expansion->alternating->translation == TRANSLATION_REDUCED;
}

// Those with the fewest obligations were found first, and are expanded first.
static void schedule_from(Expansion *expansion, size_t first)
{
    if (is_depth_first(expansion))
        for (size_t state = expansion->graph->states.count; state-- > first;)
            VECTOR_PUSH(expansion->arena, &expansion->unexpanded, (uint32_t)state);
}

Expansion *generalised_start(Arena *arena, const Alternating *alternating, Graph **graph)
{
    *graph = graph_create(arena, (uint32_t)alternating->untils.count);
    Expansion *expansion = ARENA_NEW(arena, Expansion);
    *expansion = (Expansion){.arena = arena,
                             .alternating = alternating,
                             .stepper = step_create(arena, alternating),
                             .graph = *graph};
    for (size_t i = 0; i < alternating->initial.count; i++)
        graph_add_initial(*graph, target_of(expansion, moves_at(&alternating->initial, i)));
    schedule_from(expansion, 0);
    return expansion;
}

static void expand(Expansion *expansion, uint32_t state)
{
    Graph *graph = expansion->graph;
    size_t known = graph->states.count;
    const Moves *moves = step_from(expansion->stepper, expansion->sets.keys.items[state].bytes);
    for (size_t i = 0; i < moves->count; i++) {
        const Move *move = moves_at(moves, i);
        Arc arc = {target_of(expansion, move), graph_intern_pending(graph, move->set), move->label};
        VECTOR_PUSH(expansion->arena, &expansion->arcs, arc);
    }
    graph_set_arcs(graph, state, &expansion->arcs);
    schedule_from(expansion, known);
}

bool generalised_expand(Expansion *expansion, size_t count)
{
    for (; count > 0 && expansion->done < expansion->graph->states.count; count--) {
        expand(expansion, is_depth_first(expansion) ? VECTOR_POP(&expansion->unexpanded)
                                                    : (uint32_t)expansion->done);
        expansion->done++;
    }
    return expansion->done == expansion->graph->states.count;
}
