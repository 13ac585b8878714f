#include "explore/route.h"

#include "base/guard.h"

#define NO_PARENT UINT32_MAX

typedef struct {
    ProductNode node;
    uint32_t parent; // its place in the queue
} Visit;

struct Router {
    Arena *arena;
    const Sweep *sweep;
    Product *product;
    uint64_t budget;
    Quest quest;
    Marks queued; // empty between two searches
    VECTOR(Visit) queue;
    StateId latest; // the last state that was expanded
    ProductNodes route;
};

Router *router_create(Arena *arena, const Sweep *sweep, uint64_t budget)
{
    Router *router = ARENA_NEW(arena, Router);
    *router = (Router){.arena = arena,
                       .sweep = sweep,
                       .product = sweep->product,
                       .budget = budget,
                       .queued = marks_make(arena, sweep->product->automaton->states.count)};
    return router;
}

// Returns whether the candidate is a goal, and is then the last in the queue.
static bool offer(Router *router, Candidate candidate, uint32_t parent)
{
    ProductNode node = candidate.node;
    Quest quest = router->quest;
    if (node.state >= router->product->limit ||
        marks_has(&router->queued, node.state, node.phase) ||
        (quest.admits && !quest.admits(quest.context, node)) ||
        !product_allows(router->product, candidate.label, node.state))
        return false;
    if (router->queue.count == NO_PARENT)
        guard_fail(STATUS_TOO_MANY_STATES);
    marks_add(&router->queued, node.state, node.phase);
    VECTOR_PUSH(router->arena, &router->queue, (Visit){node, parent});
    return quest.is_goal(quest.context, node);
}

static EdgeId first_edge(Router *router, StateId state)
{
    Graph *graph = &router->product->graph;
    if (graph_first(graph, state) == NO_EDGE && !sweep_has_expanded(router->sweep, state)) {
        if (router->budget == 0)
            return NO_EDGE;
        router->budget--;
    }
    // A route from the roots retraces the sweep, and is as fast as long as it keeps to its order.
    Order order = state - router->latest <= 1 ? ORDER_ASCENDING : ORDER_ANY;
    router->latest = state;
    return graph_expand(graph, state, order);
}

static bool offer_children(Router *router, ProductNode node, uint32_t place)
{
    guard_poll();
    Cursor cursor = {first_edge(router, node.state), 0};
    marks_cover(&router->queued, graph_state_count(&router->product->graph));
    const AutomatonState *phase = product_phase(router->product, node.phase);
    Candidate candidate;
    while (product_next(router->product, phase, &cursor, &candidate))
        if (offer(router, candidate, place))
            return true;
    return false;
}

static bool offer_roots(Router *router)
{
    marks_cover(&router->queued, 1);
    ProductNodes roots = product_roots(router->arena, router->product);
    VECTOR_EACH (root, &roots)
        if (offer(router, (Candidate){*root, LABEL_TRUE}, NO_PARENT))
            return true;
    return false;
}

static void trace_back(Router *router)
{
    const Visit *visits = router->queue.items;
    uint32_t last = (uint32_t)router->queue.count - 1;
    size_t length = 0;
    for (uint32_t place = last; place != NO_PARENT; place = visits[place].parent)
        length++;
    router->route.count = 0;
    VECTOR_EXTEND(router->arena, &router->route, length);
    for (uint32_t place = last; place != NO_PARENT; place = visits[place].parent)
        router->route.items[--length] = visits[place].node;
}

const ProductNodes *router_find(Router *router, const ProductNode *start, Quest quest)
{
    router->quest = quest;
    bool found = start ? offer_children(router, *start, NO_PARENT) : offer_roots(router);
    for (uint32_t place = 0; !found; place++) {
        assert(place < router->queue.count);
        found = offer_children(router, router->queue.items[place].node, place);
    }
    trace_back(router);
    VECTOR_EACH (visit, &router->queue)
        marks_remove(&router->queued, visit->node.state, visit->node.phase);
    router->queue.count = 0;
    return &router->route;
}
