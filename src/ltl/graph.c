#include "ltl/graph.h"

#include "base/guard.h"

#include <stdlib.h>

Graph *graph_create(Arena *parent, uint32_t condition_count)
{
    Arena *arena = arena_create(parent);
    Graph *graph = ARENA_NEW(arena, Graph);
    *graph = (Graph){.arena = arena, .condition_count = condition_count};
    if (condition_count == 0)
        graph_intern_pending(graph, &(uint64_t){0});
    return graph;
}

uint32_t graph_add_state(Graph *graph, bool is_accepting)
{
    if (graph->states.count >= NO_VERTEX)
        guard_fail(STATUS_TOO_MANY_STATES);
    VECTOR_PUSH(graph->arena, &graph->states, (Vertex){NO_ROW, is_accepting});
    return (uint32_t)graph->states.count - 1;
}

void graph_add_initial(Graph *graph, uint32_t state)
{
    Indices *initial = &graph->initial;
    size_t place = initial->count;
    while (place > 0 && initial->items[place - 1] > state)
        place--;
    if (place > 0 && initial->items[place - 1] == state)
        return;
    VECTOR_PUSH(graph->arena, initial, state);
    for (size_t i = initial->count - 1; i > place; i--)
        initial->items[i] = initial->items[i - 1];
    initial->items[place] = state;
}

uint32_t graph_intern_pending(Graph *graph, const uint64_t *conditions)
{
    size_t bytes = graph_pending_words(graph) * sizeof *conditions;
    return table_intern(graph->arena, &graph->pending_sets, conditions, bytes, NULL);
}

static int compare_arcs(const void *left, const void *right)
{
    const Arc *first = left;
    const Arc *second = right;
    if (first->target != second->target)
        return first->target < second->target ? -1 : 1;
    return (first->pending > second->pending) - (first->pending < second->pending);
}

static void join_parallel(Arcs *arcs)
{
    size_t ascending = 1;
    while (ascending < arcs->count &&
           compare_arcs(&arcs->items[ascending - 1], &arcs->items[ascending]) < 0)
        ascending++;
    if (ascending >= arcs->count)
        return;
    qsort(arcs->items, arcs->count, sizeof *arcs->items, compare_arcs);
    Arc *last = arcs->items;
    for (size_t i = 1; i < arcs->count; i++) {
        if (compare_arcs(last, &arcs->items[i]) == 0)
            last->label = diagram_or(last->label, arcs->items[i].label);
        else
            *++last = arcs->items[i];
    }
    arcs->count = (size_t)(last - arcs->items) + 1;
}

// The arcs from `first` up to `end` have one target.
static void narrow(const Graph *graph, Arc *first, const Arc *end)
{
    for (Arc *arc = first; arc < end; arc++) {
        guard_poll();
        for (const Arc *other = first; other < end; other++)
            if (other != arc && bits_within(graph_pending(graph, other), graph_pending(graph, arc),
                                            graph_pending_words(graph)))
                arc->label = diagram_without(arc->label, other->label);
    }
}

void graph_set_arcs(Graph *graph, uint32_t state, Arcs *arcs)
{
    join_parallel(arcs);
    for (size_t start = 0, end = 0; start < arcs->count; start = end) {
        while (end < arcs->count && arcs->items[end].target == arcs->items[start].target)
            end++;
        narrow(graph, arcs->items + start, arcs->items + end);
    }
    size_t kept = 0;
    VECTOR_EACH (arc, arcs)
        if (arc->label != DIAGRAM_FALSE)
            arcs->items[kept++] = *arc;
    const void *key = kept > 0 ? (const void *)arcs->items : "";
    graph->states.items[state].row =
        table_intern(graph->arena, &graph->rows, key, kept * sizeof(Arc), NULL);
    arcs->count = 0;
}

// What the states that share a row become. The row's own number goes to the first kind there is.
typedef struct {
    bool has_rejecting, has_accepting;
    bool keeps_both;
    uint32_t twin; // if it does: the accepting state
} Merger;

static bool leads_only_to_accepting(const Graph *graph, Row row)
{
    VECTOR_EACH (arc, &row)
        if (!graph->states.items[arc->target].is_accepting)
            return false;
    return true;
}

// A rejecting state may join its accepting twin if a run accepts one step later in any case.
static void plan_mergers(const Graph *graph, Merger *mergers, Graph *merged)
{
    VECTOR_EACH (state, &graph->states) {
        mergers[state->row].has_accepting |= state->is_accepting;
        mergers[state->row].has_rejecting |= !state->is_accepting;
    }
    uint32_t row_count = (uint32_t)graph->rows.keys.count;
    for (uint32_t row = 0; row < row_count; row++) {
        Merger *merger = &mergers[row];
        merger->keeps_both = merger->has_accepting && merger->has_rejecting &&
                             !leads_only_to_accepting(graph, graph_row(graph, row));
        graph_add_state(merged, merger->has_accepting && !merger->keeps_both);
    }
    for (uint32_t row = 0; row < row_count; row++)
        if (mergers[row].keeps_both)
            mergers[row].twin = graph_add_state(merged, true);
}

static uint32_t merged_state(const Graph *graph, const Merger *mergers, uint32_t state)
{
    Vertex vertex = graph->states.items[state];
    return vertex.is_accepting && mergers[vertex.row].keeps_both ? mergers[vertex.row].twin
                                                                 : vertex.row;
}

void graph_merge_once(Graph *graph)
{
    Arena *scratch = arena_create(graph->arena);
    Graph merged = {.arena = graph->arena,
                    .condition_count = graph->condition_count,
                    .pending_sets = graph->pending_sets};
    Merger *mergers = ARENA_ARRAY(scratch, Merger, graph->rows.keys.count);
    plan_mergers(graph, mergers, &merged);
    VECTOR_EACH (state, &graph->initial)
        graph_add_initial(&merged, merged_state(graph, mergers, *state));
    Arcs arcs = {0};
    for (uint32_t row = 0; row < graph->rows.keys.count; row++) {
        Row old = graph_row(graph, row);
        VECTOR_EACH (arc, &old)
            VECTOR_PUSH(scratch, &arcs,
                        (Arc){merged_state(graph, mergers, arc->target), arc->pending, arc->label});
        graph_set_arcs(&merged, row, &arcs);
        if (mergers[row].keeps_both)
            merged.states.items[mergers[row].twin].row = merged.states.items[row].row;
    }
    VECTOR_RELEASE(graph->arena, &graph->states);
    VECTOR_RELEASE(graph->arena, &graph->rows.keys);
    *graph = merged;
    arena_destroy(scratch);
}

void graph_merge_states(Graph *graph)
{
    for (size_t before = SIZE_MAX;
         graph->rows.keys.count < graph->states.count && graph->states.count < before;) {
        before = graph->states.count;
        graph_merge_once(graph);
    }
}
