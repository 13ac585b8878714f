#include "ltl/model.h"

#include "base/guard.h"
#include "ltl/scc.h"

// How a breadth-first search first came to a state.
typedef struct {
    uint32_t search; // which one it was, from 1
    uint32_t source;
    const Arc *arc; // NULL where it began
} Arrival;

typedef VECTOR(Diagram) Path;

typedef struct {
    Arena *arena;
    const Graph *graph;
    Sccs components;
    uint32_t search_count;
    Arrival *arrivals; // by state
    Indices queue;
    uint32_t state;   // how far the model has come
    uint32_t start;   // of its cycle, or NO_VERTEX until that is known
    uint64_t *wanted; // the conditions that the cycle has yet to fulfil
    Table labels;     // by cube of the model
} Finder;

typedef bool (*Goal)(const Finder *finder, const Arc *arc);

static const Scc *component_of(const Finder *finder, uint32_t state)
{
    return &finder->components.list.items[finder->components.of_state[state]];
}

static bool enters_fair_component(const Finder *finder, const Arc *arc)
{
    return component_of(finder, arc->target)->is_fair;
}

static bool fulfils_wanted(const Finder *finder, const Arc *arc)
{
    return !bits_within(finder->wanted, graph_pending(finder->graph, arc),
                        graph_pending_words(finder->graph));
}

static bool closes_cycle(const Finder *finder, const Arc *arc)
{
    return arc->target == finder->start;
}

static void arrive(Finder *finder, uint32_t state, uint32_t source, const Arc *arc)
{
    if (finder->arrivals[state].search == finder->search_count)
        return;
    finder->arrivals[state] = (Arrival){finder->search_count, source, arc};
    VECTOR_PUSH(finder->arena, &finder->queue, state);
}

// Takes the arcs by which the search came to `source`, and then `last`.
static void follow(Finder *finder, uint32_t source, const Arc *last, Path *path)
{
    size_t length = 1;
    for (uint32_t state = source; finder->arrivals[state].arc;
         state = finder->arrivals[state].source)
        length++;
    VECTOR_EXTEND(finder->arena, path, path->count + length);
    size_t place = path->count;
    for (Arrival step = {.source = source, .arc = last}; step.arc;
         step = finder->arrivals[step.source]) {
        path->items[--place] = step.arc->label;
        for (size_t word = 0; word < graph_pending_words(finder->graph); word++)
            finder->wanted[word] &= graph_pending(finder->graph, step.arc)[word];
    }
    finder->state = last->target;
}

// Extends `path` by a shortest way from one of `sources` through an arc that meets the goal. There
// must be one. A cycle stays within its component.
static void extend(Finder *finder, const uint32_t *sources, size_t count, Goal goal, Path *path)
{
    finder->search_count++;
    finder->queue.count = 0;
    for (size_t i = 0; i < count; i++)
        arrive(finder, sources[i], NO_VERTEX, NULL);
    for (size_t next = 0;; next++) {
        guard_poll();
        assert(next < finder->queue.count);
        uint32_t state = finder->queue.items[next];
        Row row = graph_arcs(finder->graph, state);
        VECTOR_EACH (arc, &row) {
            if (finder->start != NO_VERTEX &&
                component_of(finder, arc->target) != component_of(finder, finder->start))
                continue;
            if (goal(finder, arc)) {
                follow(finder, state, arc, path);
                return;
            }
            arrive(finder, arc->target, state, arc);
        }
    }
}

// Returns whether there is a fair component to reach. Of several that hold initial states, the one
// that was completed first is taken.
static bool find_prefix(Finder *finder, Path *prefix)
{
    const Indices *initial = &finder->graph->initial;
    const Scc *best = NULL;
    bool is_live = false;
    VECTOR_EACH (state, initial) {
        const Scc *component = component_of(finder, *state);
        is_live |= component->is_live;
        if (component->is_fair && (!best || component < best)) {
            best = component;
            finder->state = *state;
        }
    }
    if (is_live && !best)
        extend(finder, initial->items, initial->count, enters_fair_component, prefix);
    return is_live;
}

static Path find_cycle(Finder *finder)
{
    size_t words = graph_pending_words(finder->graph);
    finder->start = finder->state;
    bits_add_all(finder->wanted, component_of(finder, finder->start)->essential, words);
    Path cycle = {0};
    while (bits_next(finder->wanted, words, 0) != NO_BIT)
        extend(finder, &finder->state, 1, fulfils_wanted, &cycle);
    if (finder->state != finder->start || cycle.count == 0)
        extend(finder, &finder->state, 1, closes_cycle, &cycle);
    return cycle;
}

// Drops the steps at the end of the prefix that the end of the cycle can stand in for, and returns
// where the cycle then begins.
static size_t roll(Path *prefix, const Path *cycle)
{
    size_t first = 0;
    while (prefix->count > 0) {
        size_t last = (first + cycle->count - 1) % cycle->count;
        if (!diagram_implies(cycle->items[last], VECTOR_LAST(prefix)))
            break;
        prefix->count--;
        first = last;
    }
    return first;
}

static Indices spell(Arena *arena, Finder *finder, Model *model, const Path *path, size_t first)
{
    Indices steps = {0};
    for (size_t i = 0; i < path->count; i++) {
        Diagram label = path->items[(first + i) % path->count];
        bool added;
        uint32_t cube = table_intern(finder->arena, &finder->labels, &label, sizeof label, &added);
        if (added)
            VECTOR_PUSH(arena, &model->cubes, diagram_implicant(arena, label));
        VECTOR_PUSH(arena, &steps, cube);
    }
    return steps;
}

const Model *model_find(Arena *arena, const Graph *graph)
{
    Arena *scratch = arena_create(arena);
    Finder finder = {
        .arena = scratch,
        .graph = graph,
        .components = scc_find(scratch, graph),
        .arrivals = ARENA_ARRAY(scratch, Arrival, graph->states.count),
        .start = NO_VERTEX,
        .wanted = ARENA_ARRAY(scratch, uint64_t, graph_pending_words(graph)),
    };
    Model *model = NULL;
    Path prefix = {0};
    if (find_prefix(&finder, &prefix)) {
        Path cycle = find_cycle(&finder);
        size_t first = roll(&prefix, &cycle);
        model = ARENA_NEW(arena, Model);
        model->prefix = spell(arena, &finder, model, &prefix, 0);
        model->cycle = spell(arena, &finder, model, &cycle, first);
    }
    arena_destroy(scratch);
    return model;
}
