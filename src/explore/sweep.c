#include "explore/sweep.h"

#include "base/guard.h"

// Once revisits have recomputed the edges of more than one state in so many, all edges are kept.
enum { RECOMPUTED_SHARE = 64 };

Sweep *sweep_create(Arena *arena, Product *product, bool stops_at_sink, uint32_t depth_limit)
{
    const Automaton *automaton = product->automaton;
    Marks marks = marks_make(arena, automaton->states.count);
    Sweep *sweep = ARENA_NEW(arena, Sweep);
    *sweep = (Sweep){.arena = arena,
                     .product = product,
                     .arrived = marks,
                     .entered = marks,
                     .final = ARENA_ARRAY(arena, uint64_t, marks.words),
                     .cyclic = ARENA_ARRAY(arena, uint64_t, marks.words),
                     .fresh = ARENA_ARRAY(arena, uint64_t, marks.words),
                     .depth_limit = depth_limit,
                     .layer_end = 1};
    for (Phase phase = 0; phase < automaton->states.count; phase++) {
        if (stops_at_sink && product_phase(product, phase)->is_sink)
            bitset_add(sweep->final, phase);
        else if (product_phase(product, phase)->component_kind != COMPONENT_REJECTING)
            bitset_add(sweep->cyclic, phase);
    }
    marks_cover(&sweep->arrived, graph_state_count(&product->graph));
    marks_cover(&sweep->entered, graph_state_count(&product->graph));
    VECTOR_EACH (initial, &automaton->initial)
        marks_add(&sweep->arrived, 0, *initial);
    return sweep;
}

bool sweep_has_expanded(const Sweep *sweep, StateId state)
{
    for (size_t word = 0; state < sweep->next && word < sweep->entered.words; word++)
        if (marks_word(&sweep->entered, state, word))
            return true;
    return false;
}

static bool is_fresh_among(const Sweep *sweep, const uint64_t *phases)
{
    for (size_t word = 0; word < sweep->entered.words; word++)
        if (sweep->fresh[word] & phases[word])
            return true;
    return false;
}

static void read_in_phase(Sweep *sweep, StateId state, const AutomatonState *phase)
{
    for (uint32_t i = 0; i < phase->edge_count; i++) {
        AutomatonEdge arc = phase->edges[i];
        if (!marks_has(&sweep->entered, state, arc.target) &&
            product_allows(sweep->product, arc.label, state)) {
            marks_add(&sweep->entered, state, arc.target);
            bitset_add(sweep->fresh, arc.target);
        }
    }
}

// Has the automaton read `state` in each phase that has arrived. `fresh` gets those that it enters
// for the first time.
static void read_state(Sweep *sweep, StateId state)
{
    for (size_t word = 0; word < sweep->arrived.words; word++)
        sweep->fresh[word] = 0;
    for (size_t word = 0; word < sweep->arrived.words; word++)
        for (uint64_t rest = marks_word(&sweep->arrived, state, word); rest; rest &= rest - 1) {
            Phase phase = (Phase)(word * 64 + (size_t)__builtin_ctzll(rest));
            read_in_phase(sweep, state, product_phase(sweep->product, phase));
        }
}

static void cover_new_states(Sweep *sweep)
{
    uint32_t count = graph_state_count(&sweep->product->graph);
    marks_cover(&sweep->arrived, count);
    marks_cover(&sweep->entered, count);
}

static inline void arrive(Sweep *sweep, StateId target)
{
    bool is_news = false;
    for (size_t word = 0; word < sweep->arrived.words; word++)
        is_news |= marks_join(&sweep->arrived, target, word, sweep->fresh[word]);
    if (is_news && target < sweep->next)
        VECTOR_PUSH(sweep->arena, &sweep->revisits, target);
}

// Both of these return the number of edges.
static uint32_t follow_kept_edges(Sweep *sweep, EdgeId first)
{
    const Graph *graph = &sweep->product->graph;
    uint32_t count = 0;
    for (EdgeId edge = first; edge != NO_EDGE; edge = graph_next(graph, edge), count++)
        arrive(sweep, graph_target(graph, edge));
    return count;
}

static uint32_t follow_new_edges(Sweep *sweep, StateId state, Order order)
{
    Graph *graph = &sweep->product->graph;
    Successors successors = graph_compute(graph, state, order);
    cover_new_states(sweep);
    for (uint32_t i = 0; i < successors.count; i++)
        arrive(sweep, successors.targets[i]);
    if (is_fresh_among(sweep, sweep->cyclic) || sweep->recomputed > sweep->next / RECOMPUTED_SHARE)
        graph_keep(graph, state, successors);
    return successors.count;
}

// Returns whether a final phase was entered.
static bool visit(Sweep *sweep, StateId state, Order order)
{
    guard_poll();
    bool is_first = order == ORDER_ASCENDING || !sweep_has_expanded(sweep, state);
    read_state(sweep, state);
    if (is_fresh_among(sweep, sweep->final))
        return true;
    if (!is_fresh_among(sweep, sweep->fresh))
        return false;
    EdgeId first = graph_first(&sweep->product->graph, state);
    sweep->recomputed += !is_first && first == NO_EDGE;
    uint32_t count =
        first != NO_EDGE ? follow_kept_edges(sweep, first) : follow_new_edges(sweep, state, order);
    sweep->expanded += is_first;
    sweep->transitions += is_first ? count : 0;
    return false;
}

// Returns whether there is another layer to go through.
static bool begin_layer(Sweep *sweep)
{
    Product *product = sweep->product;
    if (sweep->depth == sweep->depth_limit && sweep->next < product->limit)
        product->limit = sweep->next;
    uint32_t count = graph_state_count(&product->graph);
    sweep->layer_end = count < product->limit ? count : product->limit;
    sweep->depth += sweep->next < sweep->layer_end;
    return sweep->next < sweep->layer_end;
}

SearchProgress sweep_run(Sweep *sweep, uint64_t budget)
{
    cover_new_states(sweep); // another search may have numbered more
    for (; budget > 0; budget--) {
        bool found = false;
        if (sweep->revisits.count > 0)
            found = visit(sweep, VECTOR_POP(&sweep->revisits), ORDER_ANY);
        else if (sweep->next < sweep->layer_end || begin_layer(sweep))
            found = visit(sweep, sweep->next++, ORDER_ASCENDING);
        else
            return PROGRESS_EXHAUSTED;
        if (found)
            return PROGRESS_FOUND;
    }
    return PROGRESS_PAUSED;
}
