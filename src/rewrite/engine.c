#include "rewrite/engine.h"

#include "base/guard.h"
#include "rewrite/compile.h"
#include "rewrite/interpreter.h"
#include "rewrite/machine.h"
#include "rewrite/memo.h"

static Term apply_memberships(void *engine, Term term)
{
    return interpreter_apply_memberships(engine, term);
}

static Engine *assemble(Arena *arena, Code *code, Heap *heap, const Settings *settings)
{
    Program *program = code->program;
    Engine *engine = ARENA_NEW(arena, Engine);
    engine->arena = arena;
    engine->scratch = arena_create(arena);
    engine->program = program;
    engine->heap = heap;
    engine->settings = settings;
    engine->matcher = (Matcher){
        .heap = heap,
        .apply_memberships = program->memberships.count > 0 ? apply_memberships : NULL,
        .context = engine,
        .has_memberships = program->has_memberships,
    };
    engine->code = code;
    engine->machine = machine_create(engine);
    engine->memo = memo_create(arena);
    engine->may_compile = heap == program->heap;
    return engine;
}

Engine *engine_create(Arena *arena, Program *program, const Settings *settings)
{
    return assemble(arena, compile_program(program), program->heap, settings);
}

Engine *engine_create_worker(Arena *arena, const Engine *engine, Nursery *nursery)
{
    Heap *heap = nursery ? heap_for_worker(arena, engine->heap, nursery) : engine->heap;
    Engine *worker = assemble(arena, engine->code, heap, engine->settings);
    worker->is_worker = true;
    return worker;
}

void engine_poll(Engine *engine)
{
    guard_poll();
    if (!engine->is_worker)
        return;
    if (engine->patience == 0)
        guard_fail(STATUS_ABANDONED);
    engine->patience--;
}

void engine_recover(Engine *engine)
{
    machine_recover(engine->machine);
    arena_destroy(engine->scratch);
    engine->scratch = NULL; // in case what follows fails
    engine->scratch = arena_create(engine->arena);
}

Term engine_reduce(Engine *engine, Term term)
{
    if (!term_is_pending(term))
        return term;
    return engine_is_watched(engine) ? interpreter_reduce(engine, term)
                                     : machine_reduce(engine->machine, term);
}

static CompiledQuery query_of(Engine *engine, const Clause *rule)
{
    RuleQuery *known = &engine->code->rules[rule->index];
    if (atomic_load_explicit(&known->is_compiled, memory_order_acquire))
        return known->query;
    if (!engine->may_compile)
        guard_fail(STATUS_ABANDONED);
    Term sides[] = {rule->left, rule->right};
    Query query = {.clause = rule,
                   .inputs = {&sides[0], 1, 1},
                   .outputs = {&sides[1], 1, 1},
                   .bindings = rule->variables,
                   .extends = true};
    known->query = compile_query(engine->code, &query);
    atomic_store_explicit(&known->is_compiled, true, memory_order_release);
    return known->query;
}

typedef struct {
    Engine *engine;
    const Clause *rule;
    RewriteSink sink;
    void *context;
} Application;

static bool offer_rewrite(void *context, const Term *outputs)
{
    const Application *application = context;
    Rewrite rewrite = {.rule = application->rule, .bindings = outputs + 1, .result = outputs[0]};
    application->engine->rewrites++;
    return application->sink(application->context, &rewrite);
}

bool engine_apply_rule(Engine *engine, const Clause *rule, Term subject, bool lazily,
                       RewriteSink sink, void *context)
{
    if (!lazily && !term_is_pending(subject) && !engine_is_watched(engine)) {
        CompiledQuery query = query_of(engine, rule);
        if (query.routine && term_has_sort(engine->heap, subject, query.bound))
            return machine_query(engine->machine, query.routine, &subject, offer_rewrite,
                                 &(Application){engine, rule, sink, context});
    }
    return interpreter_apply_rule(engine, rule, subject, lazily, sink, context);
}

static Routine *routine_of_goal(Engine *engine, const Clause *goal)
{
    Code *code = engine->code;
    const GoalQuery *latest = atomic_load_explicit(&code->goals, memory_order_acquire);
    for (const GoalQuery *known = latest; known; known = known->older)
        if (known->goal == goal)
            return known->routine;
    if (!engine->may_compile)
        guard_fail(STATUS_ABANDONED);
    Term pattern = goal->left;
    Query query = {.clause = goal, .inputs = {&pattern, 1, 1}, .bindings = goal->variables};
    GoalQuery *made = ARENA_NEW(engine->program->arena, GoalQuery);
    *made = (GoalQuery){goal, compile_query(code, &query).routine, latest};
    atomic_store_explicit(&code->goals, made, memory_order_release);
    return made->routine;
}

typedef struct {
    Term *bindings;
    size_t count;
    MatchSink sink;
    void *context;
} Solving;

static bool offer_solution(void *context, const Term *outputs)
{
    const Solving *solving = context;
    for (size_t i = 0; i < solving->count; i++)
        solving->bindings[i] = outputs[i];
    if (solving->sink(solving->context, &(Extension){0}))
        return true;
    for (size_t i = 0; i < solving->count; i++)
        solving->bindings[i] = NO_TERM;
    return false;
}

bool engine_solve(Engine *engine, const Clause *goal, Term subject, Term *bindings, MatchSink sink,
                  void *context)
{
    bool is_plain = !goal->extends && !term_is_pending(subject) && !engine_is_watched(engine);
    Routine *routine = is_plain ? routine_of_goal(engine, goal) : NULL;
    if (!routine)
        return interpreter_solve(engine, goal, subject, bindings, sink, context);
    return machine_query(engine->machine, routine, &subject, offer_solution,
                         &(Solving){bindings, goal->variables.count, sink, context});
}
