#include "explore/emptiness.h"

#include "base/guard.h"
#include "explore/nested.h"
#include "explore/witness.h"

// In each round the sweep may go through this many states for each node of the deep search. That
// bounds both what a true property loses to the one, and what a deep path loses to the other.
enum { SWEEP_SHARE = 16 };

// The search for components starts afresh each time, so it waits for this many times the states:
// longer where it only tells the nested search that it may go on alone.
enum { GROWTH = 4, NESTED_GROWTH = 16 };

static uint64_t times(uint64_t budget, uint64_t factor)
{
    return budget > UINT64_MAX / factor ? UINT64_MAX : budget * factor;
}

static bool has_cycle(const Sweep *sweep)
{
    Arena *scratch = arena_create(sweep->arena);
    bool found = components_count(components_find(scratch, sweep, &(Assumptions){0}, 0)) > 0;
    arena_destroy(scratch);
    return found;
}

// Takes turns until either search knows the answer. If the sweep is the first to know that there
// is a lasso, the nested search has yet to find it, and the result is PROGRESS_PAUSED.
static SearchProgress alternate(Arena *arena, Product *product, Nested *nested, uint64_t budget)
{
    Sweep *sweep = sweep_create(arena, product, true, ANY_DEPTH);
    for (uint64_t round = 1, next_look = 1;; round++) {
        SearchProgress progress = sweep_run(sweep, times(budget, SWEEP_SHARE));
        bool looks = progress == PROGRESS_EXHAUSTED || round == next_look;
        if (progress == PROGRESS_FOUND || (looks && has_cycle(sweep)))
            return PROGRESS_PAUSED;
        if (progress == PROGRESS_PAUSED)
            progress = nested_run(nested, budget);
        if (progress != PROGRESS_PAUSED)
            return progress;
        next_look *= looks ? NESTED_GROWTH : 1;
    }
}

Emptiness emptiness_nested(Arena *arena, Kripke kripke, const Automaton *automaton,
                           uint64_t first_round)
{
    Arena *scratch = arena_create(arena);
    Product product = product_make(scratch, kripke, automaton);
    Nested *nested = nested_create(scratch, &product);
    SearchProgress progress = nested_run(nested, first_round);
    if (progress == PROGRESS_PAUSED) {
        Arena *of_sweep = arena_create(scratch);
        progress = alternate(of_sweep, &product, nested, first_round);
        arena_destroy(of_sweep);
    }
    if (progress == PROGRESS_PAUSED) {
        progress = nested_run(nested, UINT64_MAX);
        assert(progress == PROGRESS_FOUND);
    }
    Emptiness result = {.finding = FINDING_NONE, .states = graph_state_count(&product.graph)};
    if (progress == PROGRESS_FOUND)
        result = (Emptiness){.finding = FINDING_PATH,
                             .path = nested_lasso(arena, nested),
                             .states = nested_states_seen(nested)};
    arena_destroy(scratch);
    return result;
}

typedef struct {
    Arena *arena; // of the result
    const Inquiry *inquiry;
    Sweep *sweep;
    Emptiness *result;
} Rounds;

static bool find_lasso(const Rounds *rounds, uint64_t budget)
{
    const Assumptions *assumptions = &rounds->inquiry->assumptions;
    Arena *scratch = arena_create(rounds->sweep->arena);
    Components *components = components_find(scratch, rounds->sweep, assumptions, budget);
    bool found = components_count(components) > 0;
    if (found)
        rounds->result->path = witness_lasso(rounds->arena, rounds->sweep, components, assumptions);
    arena_destroy(scratch);
    return found;
}

static Finding run_rounds(const Rounds *rounds)
{
    const Inquiry *inquiry = rounds->inquiry;
    const Product *product = rounds->sweep->product;
    // Limits are about the states in breadth-first order, which going deep would upset.
    bool may_go_deep = inquiry->state_limit == NO_STATE && inquiry->depth_limit == ANY_DEPTH;
    for (uint64_t budget = inquiry->first_round;; budget = times(budget, GROWTH)) {
        SearchProgress progress = sweep_run(rounds->sweep, times(budget, SWEEP_SHARE));
        if (progress == PROGRESS_FOUND) {
            rounds->result->path = witness_to_sink(rounds->arena, rounds->sweep);
            return FINDING_PATH;
        }
        if (find_lasso(rounds, may_go_deep && progress == PROGRESS_PAUSED ? budget : 0))
            return FINDING_PATH;
        if (progress == PROGRESS_EXHAUSTED)
            return graph_state_count(&product->graph) > product->limit ? FINDING_NONE_WITHIN_BOUNDS
                                                                       : FINDING_NONE;
        if (rounds->sweep->expanded > inquiry->patience)
            return FINDING_NONE_WITHIN_BOUNDS;
    }
}

static void decide(void *context)
{
    const Rounds *rounds = context;
    rounds->result->finding = run_rounds(rounds);
}

void emptiness_shortest(Arena *arena, Kripke kripke, const Inquiry *inquiry, Emptiness *result)
{
    assert(inquiry->state_limit > 0);
    *result = (Emptiness){.finding = FINDING_NONE_WITHIN_BOUNDS};
    Arena *scratch = arena_create(arena);
    Product product = product_make(scratch, kripke, inquiry->automaton);
    product.limit = inquiry->state_limit;
    // Premises may be beyond the system's power to meet, after any finite path.
    bool stops_at_sink = inquiry->assumptions.premise_count == 0;
    Sweep *sweep = sweep_create(scratch, &product, stops_at_sink, inquiry->depth_limit);
    Status status = guard_run(decide, &(Rounds){arena, inquiry, sweep, result});

    uint32_t count = graph_state_count(&product.graph);
    result->states = count < product.limit ? count : product.limit;
    result->expanded = sweep->expanded;
    result->transitions = sweep->transitions;
    result->depth = sweep->depth;
    arena_destroy(scratch);
    if (status != STATUS_OK)
        guard_fail(status);
}
