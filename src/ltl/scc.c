#include "ltl/scc.h"

#include "base/guard.h"

#include <string.h>

// Tarjan's algorithm.
typedef struct {
    Arena *arena;
    const Graph *graph;
    Sccs components;
    uint32_t *visit_numbers; // by state: from 1, or 0 before its visit
    Indices stack;
    uint32_t *last_seen_in; // by pending set: one more than the last component that had it
    VECTOR(const uint64_t *) pending_sets; // those within the component at hand
} Search;

// Row c of the result has the conditions that some arc leaves pending while it fulfils c; the rest
// are implied by c. NULL if no arc fulfils some condition.
static const uint64_t *find_independent(Arena *arena, const Search *search)
{
    uint32_t count = search->graph->condition_count;
    size_t words = graph_pending_words(search->graph);
    uint64_t *independent = ARENA_ARRAY(arena, uint64_t, count * words + 1);
    for (uint32_t condition = 0; condition < count; condition++) {
        bool is_fulfilled = false;
        VECTOR_EACH (pending, &search->pending_sets) {
            if (!bitset_has(*pending, condition)) {
                is_fulfilled = true;
                bits_add_all(independent + condition * words, *pending, words);
            }
        }
        if (!is_fulfilled)
            return NULL;
    }
    return independent;
}

// Of conditions that imply each other, the first is the essential one.
static bool is_essential(const Graph *graph, const uint64_t *independent, uint32_t condition)
{
    size_t words = graph_pending_words(graph);
    for (uint32_t other = 0; other < graph->condition_count; other++)
        if (!bitset_has(independent + other * words, condition) &&
            (other < condition || bitset_has(independent + condition * words, other)))
            return false;
    return true;
}

static void judge_fairness(const Search *search, Scc *component)
{
    const Graph *graph = search->graph;
    Arena *scratch = arena_create(search->arena);
    const uint64_t *independent = find_independent(scratch, search);
    if (independent) {
        uint64_t *essential = ARENA_ARRAY(search->arena, uint64_t, graph_pending_words(graph));
        for (uint32_t condition = 0; condition < graph->condition_count; condition++)
            if (is_essential(graph, independent, condition))
                bitset_add(essential, condition);
        *component = (Scc){.is_fair = true, .is_live = true, .essential = essential};
    }
    arena_destroy(scratch);
}

// The states on the stack from `start` on are a component.
static void close_component(Search *search, size_t start)
{
    Sccs *components = &search->components;
    uint32_t number = (uint32_t)components->list.count;
    for (size_t i = start; i < search->stack.count; i++)
        components->of_state[search->stack.items[i]] = number;

    Scc component = {0};
    search->pending_sets.count = 0;
    while (search->stack.count > start) {
        Row row = graph_arcs(search->graph, VECTOR_POP(&search->stack));
        VECTOR_EACH (arc, &row) {
            uint32_t target = components->of_state[arc->target];
            if (target != number) {
                component.is_live |= components->list.items[target].is_live;
            } else if (search->last_seen_in[arc->pending] != number + 1) {
                search->last_seen_in[arc->pending] = number + 1;
                VECTOR_PUSH(search->arena, &search->pending_sets,
                            graph_pending(search->graph, arc));
            }
        }
    }
    if (search->pending_sets.count > 0)
        judge_fairness(search, &component);
    VECTOR_PUSH(search->arena, &components->list, component);
}

// Returns the lowest visit number that the state is known to reach in an open component.
static uint32_t visit(Search *search, uint32_t state)
{
    guard_check_depth();
    guard_poll();
    size_t start = search->stack.count;
    VECTOR_PUSH(search->arena, &search->stack, state);
    VECTOR_PUSH(search->arena, &search->components.preorder, state);
    uint32_t lowest = search->visit_numbers[state] = (uint32_t)search->components.preorder.count;
    Row row = graph_arcs(search->graph, state);
    VECTOR_EACH (arc, &row) {
        uint32_t reached = search->visit_numbers[arc->target];
        if (reached == 0)
            reached = visit(search, arc->target);
        if (search->components.of_state[arc->target] == NO_VERTEX && reached < lowest)
            lowest = reached;
    }
    if (lowest == search->visit_numbers[state])
        close_component(search, start);
    return lowest;
}

Sccs scc_find(Arena *arena, const Graph *graph)
{
    Search search = {
        .arena = arena,
        .graph = graph,
        .components.of_state = ARENA_ARRAY(arena, uint32_t, graph->states.count),
        .visit_numbers = ARENA_ARRAY(arena, uint32_t, graph->states.count),
        .last_seen_in = ARENA_ARRAY(arena, uint32_t, graph->pending_sets.keys.count),
    };
    for (size_t state = 0; state < graph->states.count; state++)
        search.components.of_state[state] = NO_VERTEX;
    VECTOR_EACH (state, &graph->initial)
        if (search.visit_numbers[*state] == 0)
            visit(&search, *state);
    return search.components;
}

typedef struct {
    const Graph *graph;
    Sccs components;
    Indices conditions; // those that are essential somewhere
    Graph *pruned;
    uint32_t *numbers; // by old state: the new one, if it is live
    uint64_t *pending;
} Pruning;

static const Scc *component_of(const Pruning *pruning, uint32_t state)
{
    return &pruning->components.list.items[pruning->components.of_state[state]];
}

static Indices essential_conditions(Arena *arena, const Pruning *pruning)
{
    size_t words = graph_pending_words(pruning->graph);
    uint64_t *essential = ARENA_ARRAY(arena, uint64_t, words);
    VECTOR_EACH (component, &pruning->components.list)
        if (component->is_fair)
            bits_add_all(essential, component->essential, words);
    Indices conditions = {0};
    BITS_EACH (condition, essential, words)
        VECTOR_PUSH(arena, &conditions, (uint32_t)condition);
    return conditions;
}

static Arc pruned_arc(const Pruning *pruning, uint32_t source, const Arc *arc)
{
    const Scc *component = component_of(pruning, source);
    bool counts = component->is_fair && component == component_of(pruning, arc->target);
    const uint64_t *pending = graph_pending(pruning->graph, arc);
    memset(pruning->pending, 0, graph_pending_words(pruning->pruned) * sizeof *pending);
    for (size_t i = 0; i < pruning->conditions.count; i++) {
        uint32_t old = pruning->conditions.items[i];
        if (!counts || (bitset_has(pending, old) && bitset_has(component->essential, old)))
            bitset_add(pruning->pending, i);
    }
    return (Arc){pruning->numbers[arc->target],
                 graph_intern_pending(pruning->pruned, pruning->pending), arc->label};
}

Graph *scc_prune(Arena *arena, const Graph *graph)
{
    Arena *scratch = arena_create(arena);
    Pruning pruning = {.graph = graph, .components = scc_find(scratch, graph)};
    pruning.conditions = essential_conditions(scratch, &pruning);
    pruning.numbers = ARENA_ARRAY(scratch, uint32_t, graph->states.count);
    Graph *pruned = pruning.pruned = graph_create(arena, (uint32_t)pruning.conditions.count);
    pruning.pending = ARENA_ARRAY(scratch, uint64_t, graph_pending_words(pruned) + 1);
    VECTOR_EACH (state, &pruning.components.preorder)
        if (component_of(&pruning, *state)->is_live)
            pruning.numbers[*state] = graph_add_state(pruned, false);
    VECTOR_EACH (state, &graph->initial)
        if (component_of(&pruning, *state)->is_live)
            graph_add_initial(pruned, pruning.numbers[*state]);

    Arcs arcs = {0};
    VECTOR_EACH (state, &pruning.components.preorder) {
        if (!component_of(&pruning, *state)->is_live)
            continue;
        Row row = graph_arcs(graph, *state);
        VECTOR_EACH (arc, &row)
            if (component_of(&pruning, arc->target)->is_live)
                VECTOR_PUSH(scratch, &arcs, pruned_arc(&pruning, *state, arc));
        graph_set_arcs(pruned, pruning.numbers[*state], &arcs);
    }
    arena_destroy(scratch);
    return pruned;
}
