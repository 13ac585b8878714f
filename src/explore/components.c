#include "explore/components.h"

#include "base/guard.h"

// A node's number is UNSEEN; or its position among the open nodes, from 1; or CLOSED plus the
// number of its fair component, which may be NO_COMPONENT.
enum { UNSEEN = 0 };
#define CLOSED (UINT32_C(1) << 31)

typedef struct {
    uint32_t position; // of its node among the open ones, from 0
    Cursor cursor;
} Frame;

struct Components {
    Arena *arena;
    Product *product;
    Ledger ledger;
    uint64_t budget;
    uint32_t fair_count;

    Indices *numbers; // by phase, then by state; each stops short of the nodes that are unseen
    VECTOR(Frame) stack;
    ProductNodes open;    // seen, and in a component that may still grow
    Indices boundaries;   // the positions at which those components begin
    ProductNodes retries; // what is left of components that have lost nodes
};

static uint32_t number_of(const Components *components, ProductNode node)
{
    const Indices *numbers = &components->numbers[node.phase];
    return node.state < numbers->count ? numbers->items[node.state] : UNSEEN;
}

static void set_number(Components *components, ProductNode node, uint32_t number)
{
    Indices *numbers = &components->numbers[node.phase];
    VECTOR_EXTEND(components->arena, numbers, (size_t)node.state + 1);
    numbers->items[node.state] = number;
}

uint32_t components_count(const Components *components)
{
    return components->fair_count;
}

uint32_t components_of(const Components *components, ProductNode node)
{
    uint32_t number = number_of(components, node);
    return number > CLOSED ? number - CLOSED : NO_COMPONENT;
}

bool components_step(const Components *components, ProductNode node, StateId target,
                     ProductNode *child)
{
    uint32_t number = number_of(components, node);
    const AutomatonState *phase = product_phase(components->product, node.phase);
    for (uint32_t i = 0; i < phase->edge_count; i++) {
        *child = (ProductNode){target, phase->edges[i].target};
        if (number_of(components, *child) == number &&
            product_allows(components->product, phase->edges[i].label, target))
            return true;
    }
    return false;
}

// Judging a component. Its members have the number that it will keep if it is fair.

typedef struct {
    const ProductNode *items;
    size_t count;
} Members;

static bool has_self_loop(const Components *components, ProductNode node)
{
    const Graph *graph = &components->product->graph;
    ProductNode child;
    for (EdgeId edge = graph_first(graph, node.state); edge; edge = graph_next(graph, edge))
        if (graph_target(graph, edge) == node.state)
            return components_step(components, node, node.state, &child);
    return false;
}

static bool has_accepting_cycle(const Components *components, Members members)
{
    if (members.count == 1 && !has_self_loop(components, members.items[0]))
        return false;
    VECTOR_EACH (node, &members)
        if (product_phase(components->product, node->phase)->is_accepting)
            return true;
    return false;
}

// What a cycle through all the nodes and edges of the component would owe.
static Debts debts_of(Components *components, Members members)
{
    Ledger *ledger = &components->ledger;
    ledger_reset(ledger);
    VECTOR_EACH (node, &members) {
        const Duties *duties = ledger_visit(ledger, node->state);
        ProductNode child;
        VECTOR_EACH (duty, duties)
            if (duty->target != NO_STATE && ledger_owes(ledger, duty->condition) &&
                components_step(components, *node, duty->target, &child))
                ledger_meet(ledger, duty->condition);
    }
    return ledger_debts(ledger);
}

static bool asks_in_vain(Ledger *ledger, StateId state)
{
    const Duties *duties = ledger_duties(ledger, state);
    VECTOR_EACH (duty, duties)
        if (ledger_owes(ledger, duty->condition))
            return true;
    return false;
}

// The nodes that are made unseen again lead only to each other and to closed nodes, so it does not
// matter whether the search meets them again on its way or as retries.
static void judge(Components *components, Members members)
{
    bool may_be_fair = has_accepting_cycle(components, members);
    if (may_be_fair) {
        Debts debts = debts_of(components, members);
        if (debts.strong + debts.weak == 0) {
            components->fair_count++;
            return;
        }
        may_be_fair = debts.weak == 0; // no part of it could pay a weak debt
    }
    VECTOR_EACH (node, &members) {
        bool is_retried = may_be_fair && !asks_in_vain(&components->ledger, node->state);
        set_number(components, *node, is_retried ? UNSEEN : CLOSED + NO_COMPONENT);
        if (is_retried)
            VECTOR_PUSH(components->arena, &components->retries, *node);
    }
}

// The search.

// A node that is out of bounds or beyond the budget has no edges.
static EdgeId first_edge(Components *components, StateId state)
{
    Graph *graph = &components->product->graph;
    if (state >= components->product->limit)
        return NO_EDGE;
    if (graph_first(graph, state) != NO_EDGE || components->budget == 0)
        return graph_first(graph, state);
    components->budget--;
    return graph_expand(graph, state, ORDER_ANY);
}

static void open_node(Components *components, ProductNode node)
{
    guard_poll();
    if (components->open.count + 1 >= CLOSED)
        guard_fail(STATUS_TOO_MANY_STATES);
    Frame frame = {(uint32_t)components->open.count, {first_edge(components, node.state), 0}};
    VECTOR_PUSH(components->arena, &components->stack, frame);
    VECTOR_PUSH(components->arena, &components->open, node);
    VECTOR_PUSH(components->arena, &components->boundaries, frame.position);
    set_number(components, node, frame.position + 1);
}

static void leave_node(Components *components)
{
    uint32_t position = VECTOR_POP(&components->stack).position;
    if (VECTOR_LAST(&components->boundaries) != position)
        return;
    components->boundaries.count--;
    Members members = {components->open.items + position, components->open.count - position};
    VECTOR_EACH (node, &members)
        set_number(components, *node, CLOSED + components->fair_count + 1);
    judge(components, members);
    components->open.count = position;
}

// Finds the top node's next unseen child, and on the way merges the components that its edges to
// open nodes put on a cycle. A cycle never leaves its component of the automaton.
static bool next_child(Components *components, ProductNode *child)
{
    const Product *product = components->product;
    Frame *frame = &VECTOR_LAST(&components->stack);
    const AutomatonState *phase =
        product_phase(product, components->open.items[frame->position].phase);
    Candidate candidate;
    while (product_next(product, phase, &frame->cursor, &candidate)) {
        if (product_phase(product, candidate.node.phase)->component != phase->component)
            continue;
        uint32_t number = number_of(components, candidate.node);
        if (number > VECTOR_LAST(&components->boundaries) ||
            !product_allows(product, candidate.label, candidate.node.state))
            continue;
        if (number == UNSEEN) {
            *child = candidate.node;
            return true;
        }
        while (VECTOR_LAST(&components->boundaries) >= number)
            components->boundaries.count--;
    }
    return false;
}

static void search_from(Components *components, ProductNode root)
{
    VECTOR_PUSH(components->arena, &components->retries, root);
    while (components->retries.count > 0) {
        ProductNode node = VECTOR_POP(&components->retries);
        if (number_of(components, node) == UNSEEN)
            open_node(components, node);
        while (components->stack.count > 0) {
            if (next_child(components, &node))
                open_node(components, node);
            else
                leave_node(components);
        }
    }
}

static bool may_be_on_cycle(const Sweep *sweep, StateId state)
{
    for (size_t word = 0; word < sweep->entered.words; word++)
        if (marks_word(&sweep->entered, state, word) & sweep->cyclic[word])
            return true;
    return false;
}

// Every cycle has such an edge, out of its last state. In a system that makes progress few states
// have one, and the search need not start from the others.
static bool has_edge_back(const Sweep *sweep, StateId state)
{
    const Graph *graph = &sweep->product->graph;
    for (EdgeId edge = graph_first(graph, state); edge != NO_EDGE; edge = graph_next(graph, edge))
        if (graph_target(graph, edge) <= state && may_be_on_cycle(sweep, graph_target(graph, edge)))
            return true;
    return false;
}

static void search_from_state(Components *components, const Sweep *sweep, StateId state)
{
    for (size_t word = 0; word < sweep->entered.words; word++) {
        uint64_t phases = marks_word(&sweep->entered, state, word) & sweep->cyclic[word];
        for (; phases; phases &= phases - 1)
            search_from(components, (ProductNode){state, marks_lowest(word, phases)});
    }
}

Components *components_find(Arena *arena, const Sweep *sweep, const Assumptions *assumptions,
                            uint64_t budget)
{
    Product *product = sweep->product;
    Components *components = ARENA_NEW(arena, Components);
    *components = (Components){
        .arena = arena,
        .product = product,
        .ledger = {.arena = arena,
                   .assumptions = assumptions,
                   .valuation = product_valuation(product)},
        .budget = budget,
        .numbers = ARENA_ARRAY(arena, Indices, product->automaton->states.count),
    };
    // From the last state to the first: most edges lead to later states, which are then closed
    // already, so the stack stays low and the edges are read in the order in which they lie.
    for (StateId state = sweep->next; state-- > 0;)
        if (may_be_on_cycle(sweep, state) &&
            (components->budget > 0 || has_edge_back(sweep, state)))
            search_from_state(components, sweep, state);
    return components;
}
