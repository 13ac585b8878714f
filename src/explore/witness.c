#include "explore/witness.h"

#include "base/guard.h"
#include "explore/route.h"

// A route may expand as many new states as are known already, and this many more.
enum { SPARE_STATES = 1 << 14 };

static Router *create_router(Arena *arena, const Sweep *sweep)
{
    return router_create(arena, sweep,
                         (uint64_t)graph_state_count(&sweep->product->graph) + SPARE_STATES);
}

static void add_steps(Arena *arena, Path *path, const ProductNode *nodes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        VECTOR_PUSH(arena, &path->steps, (PathStep){nodes[i].state, ANY_MOVE});
}

static bool is_at_sink(void *product, ProductNode node)
{
    return product_phase(product, node.phase)->is_sink;
}

Path witness_to_sink(Arena *arena, const Sweep *sweep)
{
    Arena *scratch = arena_create(arena);
    Quest quest = {NULL, is_at_sink, sweep->product};
    const ProductNodes *route = router_find(create_router(scratch, sweep), NULL, quest);
    Path path = {.loop = NO_LOOP};
    add_steps(arena, &path, route->items, route->count);
    arena_destroy(scratch);
    return path;
}

// A loop in the making.
typedef struct {
    Arena *arena;
    const Product *product;
    const Components *components;
    Router *router;
    Ledger ledger;
    ProductNodes nodes; // the first is accepting
    Indices moves;      // out of each node but the last
} Tour;

static bool is_seed(void *context, ProductNode node)
{
    const Tour *tour = context;
    return product_phase(tour->product, node.phase)->is_accepting &&
           components_of(tour->components, node) != NO_COMPONENT;
}

static bool is_inside(void *context, ProductNode node)
{
    const Tour *tour = context;
    return components_of(tour->components, node) ==
           components_of(tour->components, tour->nodes.items[0]);
}

static bool is_home(void *context, ProductNode node)
{
    const Tour *tour = context;
    return product_same_node(node, tour->nodes.items[0]);
}

// Finds a step from `node`, within the component, that pays a debt.
static bool find_payment(const Tour *tour, ProductNode node, const Duties *duties,
                         ProductNode *child)
{
    VECTOR_EACH (duty, duties)
        if (duty->target < ANY_STATE && ledger_owes(&tour->ledger, duty->condition) &&
            components_step(tour->components, node, duty->target, child))
            return true;
    return false;
}

// Whether merely being in a state with these duties pays the debt to `condition`.
static bool settles(const Duties *duties, uint32_t condition, bool is_strong)
{
    bool asks = false;
    VECTOR_EACH (duty, duties) {
        if (duty->condition == condition && duty->target == ANY_STATE)
            return true;
        asks |= duty->condition == condition;
    }
    return !asks && !is_strong;
}

static bool is_helpful(void *context, ProductNode node)
{
    Tour *tour = context;
    Ledger *ledger = &tour->ledger;
    const Duties *duties = ledger_duties(ledger, node.state);
    VECTOR_EACH (condition, &ledger->asked)
        if (ledger_owes(ledger, *condition) &&
            settles(duties, *condition, ledger->accounts.items[*condition].is_strong))
            return true;
    ProductNode child;
    return find_payment(tour, node, duties, &child);
}

static void enter(Tour *tour, ProductNode node)
{
    VECTOR_PUSH(tour->arena, &tour->nodes, node);
    ledger_visit(&tour->ledger, node.state);
}

// Goes on to `child`, by a move that pays a debt if there is one.
static void step_to(Tour *tour, ProductNode child)
{
    Ledger *ledger = &tour->ledger;
    const Duties *duties = ledger_duties(ledger, VECTOR_LAST(&tour->nodes).state);
    uint32_t move = ANY_MOVE;
    VECTOR_EACH (duty, duties)
        if (move == ANY_MOVE && duty->target == child.state && ledger_owes(ledger, duty->condition))
            move = duty->move;
    VECTOR_EACH (duty, duties)
        if (duty->target == child.state && duty->move == move)
            ledger_meet(ledger, duty->condition);
    VECTOR_PUSH(tour->arena, &tour->moves, move);
    enter(tour, child);
}

static void walk_to(Tour *tour, bool (*is_goal)(void *tour, ProductNode node))
{
    ProductNode start = VECTOR_LAST(&tour->nodes);
    const ProductNodes *route =
        router_find(tour->router, &start, (Quest){is_inside, is_goal, tour});
    VECTOR_EACH (node, route)
        step_to(tour, *node);
}

// The way home may run up new debts, but each condition is paid at most once.
static void close_tour(Tour *tour)
{
    for (;;) {
        ProductNode node = VECTOR_LAST(&tour->nodes);
        ProductNode child;
        Debts debts = ledger_debts(&tour->ledger);
        if (find_payment(tour, node, ledger_duties(&tour->ledger, node.state), &child))
            step_to(tour, child);
        else if (debts.strong + debts.weak > 0)
            walk_to(tour, is_helpful);
        else if (tour->nodes.count == 1 || !is_home(tour, node))
            walk_to(tour, is_home);
        else
            break;
    }
    tour->nodes.count--;
}

// The automaton may need several rounds of the system's loop to come home. One is enough to show.
static size_t period_of(const Tour *tour)
{
    size_t count = tour->nodes.count;
    for (size_t period = 1; period < count; period++) {
        size_t i = count % period == 0 ? period : 0;
        while (0 < i && i < count &&
               tour->nodes.items[i].state == tour->nodes.items[i - period].state &&
               tour->moves.items[i] == tour->moves.items[i - period])
            i++;
        if (i == count)
            return period;
    }
    return count;
}

// The nodes from which going round the system's loop brings the automaton into the tour.
typedef struct {
    Table nodes;
    Indices positions; // in the tour, by the node's number in the table
} Gates;

static bool is_gate(void *context, ProductNode node)
{
    const Gates *gates = context;
    return table_find(&gates->nodes, &node, sizeof node) != TABLE_ABSENT;
}

static void add_gate(const Tour *tour, Gates *gates, Marks *phases, uint32_t position, Phase phase)
{
    marks_add(phases, position, phase);
    ProductNode node = {tour->nodes.items[position].state, phase};
    bool is_new = false;
    table_intern(tour->arena, &gates->nodes, &node, sizeof node, &is_new);
    if (is_new)
        VECTOR_PUSH(tour->arena, &gates->positions, position);
}

static bool leads_to_gate(const Tour *tour, const Marks *phases, uint32_t position, Phase from)
{
    uint32_t next = (uint32_t)((position + 1) % tour->nodes.count);
    const AutomatonState *phase = product_phase(tour->product, from);
    for (uint32_t i = 0; i < phase->edge_count; i++)
        if (marks_has(phases, next, phase->edges[i].target) &&
            product_allows(tour->product, phase->edges[i].label, tour->nodes.items[next].state))
            return true;
    return false;
}

static Gates find_gates(const Tour *tour)
{
    Gates gates = {0};
    uint32_t count = (uint32_t)tour->nodes.count;
    assert(count > 0);
    size_t phase_count = tour->product->automaton->states.count;
    Marks phases = marks_make(tour->arena, phase_count); // by position in the tour
    marks_cover(&phases, count);
    for (uint32_t position = 0; position < count; position++)
        add_gate(tour, &gates, &phases, position, tour->nodes.items[position].phase);
    for (bool has_grown = true; has_grown;) {
        guard_poll();
        has_grown = false;
        for (uint32_t position = count; position-- > 0;)
            for (Phase phase = 0; phase < phase_count; phase++)
                if (!marks_has(&phases, position, phase) &&
                    leads_to_gate(tour, &phases, position, phase)) {
                    add_gate(tour, &gates, &phases, position, phase);
                    has_grown = true;
                }
    }
    return gates;
}

static Path lead_into(Arena *arena, const Tour *tour)
{
    Gates gates = find_gates(tour);
    const ProductNodes *prefix = router_find(tour->router, NULL, (Quest){NULL, is_gate, &gates});
    ProductNode gate = VECTOR_LAST(prefix);
    size_t start = gates.positions.items[table_find(&gates.nodes, &gate, sizeof gate)];
    Path lasso = {.loop = prefix->count - 1};
    add_steps(arena, &lasso, prefix->items, lasso.loop);
    size_t period = period_of(tour);
    for (size_t i = 0; i < period; i++) {
        size_t position = (start + i) % period;
        VECTOR_PUSH(arena, &lasso.steps,
                    (PathStep){tour->nodes.items[position].state, tour->moves.items[position]});
    }
    return lasso;
}

Path witness_lasso(Arena *arena, const Sweep *sweep, const Components *components,
                   const Assumptions *assumptions)
{
    assert(components_count(components) > 0);
    Arena *scratch = arena_create(arena);
    Valuation valuation = product_valuation(sweep->product);
    Tour tour = {.arena = scratch,
                 .product = sweep->product,
                 .components = components,
                 .router = create_router(scratch, sweep),
                 .ledger = {.arena = scratch, .assumptions = assumptions, .valuation = valuation}};
    const ProductNodes *approach = router_find(tour.router, NULL, (Quest){NULL, is_seed, &tour});
    enter(&tour, VECTOR_LAST(approach));
    close_tour(&tour);
    Path lasso = lead_into(arena, &tour);
    arena_destroy(scratch);
    return lasso;
}
