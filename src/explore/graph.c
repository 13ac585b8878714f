#include "explore/graph.h"

#include "base/guard.h"

Successors graph_compute(Graph *graph, StateId state, Order order)
{
    const Kripke *kripke = &graph->kripke;
    Successors successors = order == ORDER_ASCENDING ? kripke->sweep(kripke->model, state)
                                                     : kripke->successors(kripke->model, state);
    if (successors.count > 0)
        return successors;
    graph->deadlock = state;
    return (Successors){&graph->deadlock, 1};
}

EdgeId graph_keep(Graph *graph, StateId state, Successors successors)
{
    assert(graph_first(graph, state) == NO_EDGE && successors.count > 0);
    if (graph->edges.count > UINT32_MAX - successors.count || graph_state_count(graph) > LAST_EDGE)
        guard_fail(STATUS_TOO_MANY_STATES);
    VECTOR_EXTEND(graph->arena, &graph->edges, NO_EDGE + 1);
    VECTOR_EXTEND(graph->arena, &graph->first, (size_t)state + 1);
    EdgeId first = (EdgeId)graph->edges.count;
    VECTOR_APPEND(graph->arena, &graph->edges, successors.targets, successors.count);
    VECTOR_LAST(&graph->edges) |= LAST_EDGE;
    graph->first.items[state] = first;
    return first;
}
