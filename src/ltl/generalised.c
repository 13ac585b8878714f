#include "ltl/generalised.h"

#include "ltl/step.h"

typedef struct {
    Arena *arena;
    const Alternating *alternating;
    Graph *graph;
    Table sets; // of alternating states, by the state of the graph
} Builder;

static uint32_t target_of(Builder *builder, const Move *move)
{
    const Alternating *alternating = builder->alternating;
    bool added;
    uint32_t state =
        table_intern(builder->arena, &builder->sets, alternating_targets(alternating, move),
                     alternating->state_words * sizeof(uint64_t), &added);
    if (added)
        graph_add_state(builder->graph, false);
    return state;
}

Graph *generalised_build(Arena *arena, const Alternating *alternating)
{
    Graph *graph = graph_create(arena, (uint32_t)alternating->untils.count);
    Builder builder = {.arena = arena_create(arena), .alternating = alternating, .graph = graph};
    for (size_t i = 0; i < alternating->initial.count; i++)
        graph_add_initial(graph, target_of(&builder, moves_at(&alternating->initial, i)));

    Stepper *stepper = step_create(builder.arena, alternating);
    Arcs arcs = {0};
    for (uint32_t state = 0; state < graph->states.count; state++) {
        const Moves *moves = step_from(stepper, builder.sets.keys.items[state].bytes);
        for (size_t i = 0; i < moves->count; i++) {
            const Move *move = moves_at(moves, i);
            Arc arc = {target_of(&builder, move), graph_intern_pending(graph, move->set),
                       move->label};
            VECTOR_PUSH(builder.arena, &arcs, arc);
        }
        graph_set_arcs(graph, state, &arcs);
    }
    arena_destroy(builder.arena);
    return graph;
}
