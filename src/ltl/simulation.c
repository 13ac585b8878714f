#include "ltl/simulation.h"

#include "base/guard.h"

enum { ARCS_MAX = 600 };

typedef struct {
    Arena *arena;
    const Graph *graph;
    size_t count;

    // At [p * count + q]: q can answer every arc of p, and accepts whenever p does, for ever.
    bool *below;

    Graph *reduced;
    uint32_t *numbers; // by old state: one more than the new one, or 0
} Simulation;

static bool is_below(const Simulation *simulation, size_t lower, size_t upper)
{
    return simulation->below[lower * simulation->count + upper];
}

static bool is_strictly_below(const Simulation *simulation, size_t lower, size_t upper)
{
    return is_below(simulation, lower, upper) && !is_below(simulation, upper, lower);
}

// Where `arc` can be taken, but no arc of `row` whose target stands in `relation` to its own.
static Diagram unanswered(const Simulation *simulation, const Arc *arc, Row row,
                          bool (*relation)(const Simulation *, size_t, size_t))
{
    Diagram label = arc->label;
    for (size_t i = 0; i < row.count && label != DIAGRAM_FALSE; i++)
        if (relation(simulation, arc->target, row.items[i].target))
            label = diagram_without(label, row.items[i].label);
    return label;
}

static bool answers(const Simulation *simulation, uint32_t lower, uint32_t upper)
{
    Row row = graph_arcs(simulation->graph, lower);
    Row answering = graph_arcs(simulation->graph, upper);
    VECTOR_EACH (arc, &row)
        if (unanswered(simulation, arc, answering, is_below) != DIAGRAM_FALSE)
            return false;
    return true;
}

static void find_relation(Simulation *simulation)
{
    const Vertex *states = simulation->graph->states.items;
    size_t count = simulation->count;
    for (size_t lower = 0; lower < count; lower++)
        for (size_t upper = 0; upper < count; upper++)
            simulation->below[lower * count + upper] =
                !states[lower].is_accepting || states[upper].is_accepting;
    for (bool changed = true; changed;) {
        changed = false;
        for (uint32_t lower = 0; lower < count; lower++) {
            guard_poll();
            for (uint32_t upper = 0; upper < count; upper++) {
                if (is_below(simulation, lower, upper) && !answers(simulation, lower, upper)) {
                    simulation->below[lower * count + upper] = false;
                    changed = true;
                }
            }
        }
    }
}

// The first state that is as good as `state` and no better.
static uint32_t representative(const Simulation *simulation, uint32_t state)
{
    uint32_t first = 0;
    while (!is_below(simulation, state, first) || !is_below(simulation, first, state))
        first++;
    return first;
}

static uint32_t rebuild(Simulation *simulation, uint32_t state)
{
    state = representative(simulation, state);
    if (simulation->numbers[state] > 0)
        return simulation->numbers[state] - 1;
    bool is_accepting = simulation->graph->states.items[state].is_accepting;
    uint32_t number = graph_add_state(simulation->reduced, is_accepting);
    simulation->numbers[state] = number + 1;
    Row row = graph_arcs(simulation->graph, state);
    Arcs arcs = {0};
    VECTOR_EACH (arc, &row) {
        Diagram label = unanswered(simulation, arc, row, is_strictly_below);
        if (label == DIAGRAM_FALSE)
            continue;
        uint32_t target = rebuild(simulation, arc->target);
        VECTOR_PUSH(simulation->arena, &arcs, (Arc){.target = target, .label = label});
    }
    graph_set_arcs(simulation->reduced, number, &arcs);
    return number;
}

static bool has_better_initial(const Simulation *simulation, uint32_t state)
{
    VECTOR_EACH (other, &simulation->graph->initial)
        if (is_strictly_below(simulation, state, *other))
            return true;
    return false;
}

static size_t count_arcs(const Graph *graph)
{
    size_t count = 0;
    for (uint32_t state = 0; state < graph->states.count; state++)
        count += graph_arcs(graph, state).count;
    return count;
}

const Graph *simulation_reduce(Arena *arena, const Graph *graph)
{
    assert(graph->condition_count == 0);
    if (count_arcs(graph) > ARCS_MAX)
        return graph;
    Arena *scratch = arena_create(arena);
    size_t count = graph->states.count;
    Simulation simulation = {
        .arena = scratch,
        .graph = graph,
        .count = count,
        .below = ARENA_ARRAY(scratch, bool, (count * count)),
        .reduced = graph_create(arena, 0),
        .numbers = ARENA_ARRAY(scratch, uint32_t, count),
    };
    find_relation(&simulation);
    VECTOR_EACH (state, &graph->initial)
        if (!has_better_initial(&simulation, *state))
            graph_add_initial(simulation.reduced, rebuild(&simulation, *state));
    arena_destroy(scratch);
    graph_merge_once(simulation.reduced);
    return simulation.reduced;
}
