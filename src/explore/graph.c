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
    enum { ROOM_AHEAD = 64 };
    assert(graph_first(graph, state) == NO_EDGE && successors.count > 0);
    if (graph->edges.count > UINT32_MAX - successors.count)
        guard_fail(STATUS_TOO_MANY_STATES);
    if (state >= graph->first.count) {
        VECTOR_EXTEND(graph->arena, &graph->edges, NO_EDGE + 1);
        VECTOR_EXTEND(graph->arena, &graph->first, (size_t)state + ROOM_AHEAD);
    }
    VECTOR_RESERVE(graph->arena, &graph->edges, successors.count);
    EdgeId first = (EdgeId)graph->edges.count;
    for (uint32_t i = 0; i < successors.count; i++) {
        assert(successors.targets[i] < MOST_STATES);
        graph->edges.items[first + i] =
            successors.targets[i] | (i + 1 == successors.count ? LAST_EDGE : 0);
    }
    graph->edges.count += successors.count;
    graph->first.items[state] = first;
    return first;
}
