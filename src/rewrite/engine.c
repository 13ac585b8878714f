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
    Arena *scratch = arena_create(engine->arena);
    Query query = {.clause = rule, .extends = true};
    VECTOR_PUSH(scratch, &query.inputs, rule->left);
    VECTOR_PUSH(scratch, &query.outputs, rule->right);
    VECTOR_APPEND(scratch, &query.outputs, rule->variables.items, rule->variables.count);
    known->query = compile_query(engine->code, &query);
    atomic_store_explicit(&known->is_compiled, true, memory_order_release);
    arena_destroy(scratch);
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

bool engine_solve(Engine *engine, const Clause *goal, Term subject, Term *bindings, MatchSink sink,
                  void *context)
{
    return interpreter_solve(engine, goal, subject, bindings, sink, context);
}
