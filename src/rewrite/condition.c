#include "rewrite/condition.h"

#include "base/guard.h"
#include "rewrite/observer.h"
#include "rewrite/successors.h"
#include "term/order.h"

typedef struct {
    Engine *engine;
    const Clause *clause;
    Term *bindings;
    SolutionSink sink;
    void *context;
    Focus focus; // where the clause is being tried
    Trial trial;
    const Extension *extension; // of the match in hand
} Solver;

// A premise that is being solved.
typedef struct {
    Solver *solver;
    uint32_t index;
    Sharing sharing;
} Goal;

static bool solve_from(Solver *solver, uint32_t index, const Sharing *earlier);

static void report(const Goal *goal, TrialEvent event)
{
    Solver *solver = goal->solver;
    solver->trial.premise = goal->index;
    observer_trial(solver->engine, event, &solver->trial);
}

static void enter_condition(const Solver *solver)
{
    observer_refocus(solver->engine, (Focus){NULL, solver->focus.condition_depth + 1});
}

static void leave_condition(const Solver *solver)
{
    observer_refocus(solver->engine, solver->focus);
}

static Term value_of(Goal *goal, Term part)
{
    const Solver *solver = goal->solver;
    Term instance =
        sharing_instantiate(&goal->sharing, solver->clause, part, solver->bindings, true);
    enter_condition(solver);
    Term value = interpreter_evaluate(&goal->sharing, instance);
    leave_condition(solver);
    return value;
}

static bool go_on(void *context, const Extension *extension)
{
    (void)extension;
    Goal *goal = context;
    report(goal, PREMISE_SUCCEEDS);
    if (solve_from(goal->solver, goal->index + 1, &goal->sharing))
        return true;
    report(goal, PREMISE_RESUMES);
    return false;
}

static bool match_premise(Goal *goal, Term subject)
{
    const Solver *solver = goal->solver;
    const Pattern *pattern = solver->clause->premises.items[goal->index].pattern;
    return match_each(&solver->engine->matcher, pattern, subject, false, solver->bindings, go_on,
                      goal);
}

// ---- Rewrite premises ----

// A breadth-first search. It allocates nothing until the first step has been taken, so that a rule
// which needs itself runs out of stack, and says so, before it runs out of memory.
typedef struct {
    Goal *goal;
    Term initial;
    Arena *arena;
    Table states; // their terms, as keys, in the order in which they were found
} Reach;

static bool reach_state(void *context, const Rewrite *rewrite)
{
    Reach *reach = context;
    const Solver *solver = reach->goal->solver;
    Engine *engine = solver->engine;
    enter_condition(solver);
    Term state = store_intern(engine->heap->store, engine_reduce(engine, rewrite->result));
    if (!reach->arena) {
        reach->arena = arena_create(engine->scratch);
        Term initial = store_intern(engine->heap->store, reach->initial);
        table_intern(reach->arena, &reach->states, &initial, sizeof initial, NULL);
    }
    bool is_new = false;
    table_intern(reach->arena, &reach->states, &state, sizeof state, &is_new);
    leave_condition(solver);
    return is_new && match_premise(reach->goal, state);
}

static bool search_premise(Goal *goal, Term initial)
{
    Engine *engine = goal->solver->engine;
    Reach reach = {.goal = goal, .initial = initial};
    bool stopped = match_premise(goal, initial);
    for (size_t i = 0; !stopped && (i == 0 || i < reach.states.keys.count); i++) {
        engine_poll(engine);
        Term state = i == 0 ? initial : *(const Term *)reach.states.keys.items[i].bytes;
        enter_condition(goal->solver);
        stopped = successors_each(engine, state, reach_state, &reach);
        leave_condition(goal->solver);
    }
    arena_destroy(reach.arena);
    return stopped;
}

// ---- Conditions ----

static bool solve_premise(Goal *goal, const Premise *premise)
{
    const Heap *heap = goal->solver->engine->heap;
    if (premise->form == FRAGMENT_MATCH)
        return match_premise(goal, value_of(goal, premise->right));
    Term left = value_of(goal, premise->left);
    if (premise->form == FRAGMENT_REWRITE)
        return search_premise(goal, left);
    bool holds = premise->form == FRAGMENT_SORT
                     ? term_has_sort(heap, left, premise->sort)
                     : term_equal(heap, left, value_of(goal, premise->right));
    return holds && go_on(goal, NULL);
}

static bool solve_from(Solver *solver, uint32_t index, const Sharing *earlier)
{
    if (index == solver->clause->premises.count) {
        observer_trial(solver->engine, TRIAL_SUCCEEDS, &solver->trial);
        return solver->sink(solver->context, solver->extension, earlier);
    }
    guard_check_depth();
    Goal goal = {solver, index, {.engine = solver->engine, .outer = earlier}};
    report(&goal, PREMISE_BEGINS);
    bool stopped = solve_premise(&goal, &solver->clause->premises.items[index]);
    if (!stopped)
        report(&goal, PREMISE_FAILS);
    sharing_end(&goal.sharing);
    return stopped;
}

static bool try_match(void *context, const Extension *extension)
{
    Solver *solver = context;
    if (solver->clause->premises.count == 0)
        return solver->sink(solver->context, extension, NULL);
    solver->extension = extension;
    solver->trial.number = 0;
    observer_trial(solver->engine, TRIAL_BEGINS, &solver->trial);
    if (solve_from(solver, 0, NULL))
        return true;
    observer_trial(solver->engine, TRIAL_FAILS, &solver->trial);
    return false;
}

bool condition_solve(Engine *engine, const Clause *clause, Term subject, Term *bindings,
                     SolutionSink sink, void *context)
{
    Solver solver = {
        .engine = engine,
        .clause = clause,
        .bindings = bindings,
        .sink = sink,
        .context = context,
        .focus = observer_focus(engine),
        .trial = {.clause = clause, .subject = subject, .bindings = bindings},
    };
    return match_each(&engine->matcher, clause->pattern, subject, clause->extends, bindings,
                      try_match, &solver);
}
