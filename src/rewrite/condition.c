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
    Table states;     // their terms, as keys, in the order in which they were found
    Terms successors; // so far, of the state in hand
} Reach;

static bool reach_state(Reach *reach, Term state)
{
    if (!reach->arena) {
        reach->arena = arena_create(reach->goal->solver->engine->scratch);
        table_intern(reach->arena, &reach->states, &reach->initial, sizeof reach->initial, NULL);
    }
    bool is_new = false;
    table_intern(reach->arena, &reach->states, &state, sizeof state, &is_new);
    VECTOR_PUSH(reach->arena, &reach->successors, state);
    return is_new && match_premise(reach->goal, state);
}

static bool take_step(void *context, const Rewrite *rewrite)
{
    Reach *reach = context;
    const Solver *solver = reach->goal->solver;
    Engine *engine = solver->engine;
    enter_condition(solver);
    Term state = store_intern(engine->heap->store, engine_reduce(engine, rewrite->result));
    leave_condition(solver);
    return reach_state(reach, state);
}

// Successors are found one by one, since the later ones may have no end. They are remembered only
// if all were found.
static bool expand_state(Reach *reach, Term state)
{
    const Solver *solver = reach->goal->solver;
    Engine *engine = solver->engine;
    bool is_cached = !engine_is_watched(engine) && !engine->program->has_state;
    StepRange known;
    reach->successors.count = 0;
    if (is_cached && step_cache_find(&engine->steps, state, &known)) {
        for (uint32_t i = known.start; i < known.end; i++)
            if (reach_state(reach, engine->steps.successors.items[i]))
                return true;
        return false;
    }
    enter_condition(solver);
    bool stopped = successors_each(engine, state, take_step, reach);
    leave_condition(solver);
    if (is_cached && !stopped)
        step_cache_add(engine->arena, &engine->steps, state, &reach->successors);
    return stopped;
}

static bool search_premise(Goal *goal, Term initial)
{
    Engine *engine = goal->solver->engine;
    if (match_premise(goal, initial))
        return true;
    Reach reach = {.goal = goal, .initial = store_intern(engine->heap->store, initial)};
    bool stopped = false;
    for (size_t i = 0; !stopped && (i == 0 || i < reach.states.keys.count); i++) {
        engine_poll(engine);
        Term state = i == 0 ? reach.initial : *(const Term *)reach.states.keys.items[i].bytes;
        stopped = expand_state(&reach, state);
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
