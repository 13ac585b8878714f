#include "explore/sweep.h"

#include "base/guard.h"

// Once revisits have recomputed the edges of more than one state in so many, all edges are kept.
enum { RECOMPUTED_SHARE = 64 };

enum { COVERED_AHEAD = 256 };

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
    marks_cover(&sweep->arrived, 1);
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

static void cover(Sweep *sweep, uint32_t count)
{
    if (count <= sweep->covered)
        return;
    sweep->covered = (size_t)count + COVERED_AHEAD;
    marks_cover(&sweep->arrived, sweep->covered);
    marks_cover(&sweep->entered, sweep->covered);
}

// `words` is the length of a set of phases. The functions from here to `visit` are inlined, so that
// they are compiled once for sets of one word, which nearly all are, and once for any length.
#define SPECIALISED static inline __attribute__((always_inline))

SPECIALISED bool overlap(const uint64_t *first, const uint64_t *second, size_t words)
{
    uint64_t shared = 0;
    for (size_t word = 0; word < words; word++)
        shared |= first[word] & second[word];
    return shared != 0;
}

// Has the automaton read `state` in each phase that has arrived. `fresh` gets those that it enters
// for the first time.
SPECIALISED void read_state(Sweep *sweep, StateId state, uint64_t *fresh, size_t words)
{
    const Product *product = sweep->product;
    for (size_t word = 0; word < words; word++)
        fresh[word] = marks_word(&sweep->entered, state, word);
    for (size_t word = 0; word < words; word++)
        for (uint64_t rest = marks_word(&sweep->arrived, state, word); rest; rest &= rest - 1) {
            const AutomatonState *phase = product_phase(product, marks_lowest(word, rest));
            for (uint32_t i = 0; i < phase->edge_count; i++) {
                AutomatonEdge arc = phase->edges[i];
                if (!bitset_has(fresh, arc.target) && product_allows(product, arc.label, state))
                    bitset_add(fresh, arc.target);
            }
        }
    for (size_t word = 0; word < words; word++) {
        fresh[word] &= ~marks_word(&sweep->entered, state, word);
        marks_join(&sweep->entered, state, word, fresh[word]);
    }
}

// Whether a target is new, or has been visited, is hard to predict; that it is both is rare.
SPECIALISED void arrive(Sweep *sweep, Successors successors, const uint64_t *fresh, size_t words)
{
    Marks arrived = sweep->arrived;
    StateId next = sweep->next;
    for (uint32_t i = 0; i < successors.count; i++) {
        StateId target = successors.targets[i] & ~LAST_EDGE;
        unsigned is_news = 0;
        for (size_t word = 0; word < words; word++)
            is_news |= marks_join(&arrived, target, word, fresh[word]);
        if (is_news & (target < next))
            VECTOR_PUSH(sweep->arena, &sweep->revisits, target);
    }
}

// Returns whether a final phase was entered.
SPECIALISED bool visit_with(Sweep *sweep, StateId state, Order order, size_t words)
{
    bool is_first = order == ORDER_ASCENDING || !sweep_has_expanded(sweep, state);
    uint64_t *fresh = sweep->fresh;
    read_state(sweep, state, fresh, words);
    if (overlap(fresh, sweep->final, words))
        return true;
    if (!overlap(fresh, fresh, words))
        return false;
    Graph *graph = &sweep->product->graph;
    Successors successors = graph_kept(graph, state);
    if (successors.count == 0) {
        successors = graph_compute(graph, state, order);
        cover(sweep, graph_state_count(graph));
        sweep->recomputed += !is_first;
        if (overlap(fresh, sweep->cyclic, words) ||
            sweep->recomputed > sweep->next / RECOMPUTED_SHARE)
            graph_keep(graph, state, successors);
    }
    arrive(sweep, successors, fresh, words);
    sweep->expanded += is_first;
    sweep->transitions += is_first ? successors.count : 0;
    return false;
}

static bool visit(Sweep *sweep, StateId state, Order order)
{
    guard_poll();
    size_t words = sweep->entered.words;
    return words == 1 ? visit_with(sweep, state, order, 1) : visit_with(sweep, state, order, words);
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
    cover(sweep,
          graph_state_count(&sweep->product->graph)); // another search may have numbered more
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
