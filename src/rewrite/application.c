// The interpreter's use of one clause at the top of one term.
#include "rewrite/application.h"

#include "base/guard.h"
#include "match/scratch.h"
#include "rewrite/condition.h"
#include "rewrite/interpreter.h"
#include "rewrite/observer.h"

#include <string.h>

typedef struct {
    Engine *engine;
    const Clause *clause;
    Term subject;
    const Term *bindings;
    bool lazily;
    RewriteSink sink;
    void *context;
} Application;

static bool apply_solution(void *context, const Extension *extension, const Sharing *evaluated)
{
    const Application *application = context;
    Engine *engine = application->engine;
    const Clause *clause = application->clause;
    Rewrite rewrite = {.rule = clause, .bindings = application->bindings};
    if (clause->right != NO_TERM) {
        Sharing sharing = {.engine = engine, .outer = evaluated};
        Term right = sharing_instantiate(&sharing, clause, clause->right, rewrite.bindings,
                                         !application->lazily);
        sharing_end(&sharing);
        rewrite.result = match_replace(engine->heap, application->subject, extension, right);
    }
    observer_step(engine, (Step){STEP_STATEMENT, clause, rewrite.bindings, application->subject,
                                 rewrite.result, *extension});
    return application->sink(application->context, &rewrite);
}

// Equations and memberships go the same way.
bool interpreter_apply_rule(Engine *engine, const Clause *rule, Term subject, bool lazily,
                            RewriteSink sink, void *context)
{
    Term mark = engine->heap->nursery->top;
    Term *bindings = application_bindings(engine, rule);
    Application application = {engine, rule, subject, bindings, lazily, sink, context};
    if (condition_solve(engine, rule, subject, bindings, apply_solution, &application))
        return true;
    nursery_release(engine->heap->nursery, mark);
    return false;
}

Term *application_bindings(Engine *engine, const Clause *clause)
{
    size_t bytes = clause->variables.count * sizeof(Term);
    return memset(scratch_allocate(engine->heap->nursery, bytes), 0, bytes);
}

bool application_keep_first(void *result, const Rewrite *rewrite)
{
    *(Term *)result = rewrite->result;
    return true;
}

Term application_of_builtin(Engine *engine, const Builtin *builtin, Term subject)
{
    Heap *heap = engine->heap;
    Term result = builtin->apply(engine, builtin, term_arguments(heap, subject),
                                 term_argument_count(heap, subject));
    if (result != NO_TERM)
        observer_step(engine, (Step){.cause = STEP_BUILTIN, .redex = subject, .result = result});
    return result;
}

typedef struct {
    MatchSink sink;
    void *context;
} Relay;

static bool relay_solution(void *context, const Extension *extension, const Sharing *evaluated)
{
    (void)evaluated;
    const Relay *relay = context;
    return relay->sink(relay->context, extension);
}

bool interpreter_solve(Engine *engine, const Clause *goal, Term subject, Term *bindings,
                       MatchSink sink, void *context)
{
    return condition_solve(engine, goal, subject, bindings, relay_solution,
                           &(Relay){sink, context});
}

Term interpreter_instantiate(Engine *engine, const Clause *clause, Term part, const Term *bindings)
{
    Sharing sharing = {.engine = engine};
    Term instance = sharing_instantiate(&sharing, clause, part, bindings, false);
    sharing_end(&sharing);
    return instance;
}

// ---- Memberships ----

// The sort that the first applicable membership gives, or else the term's own.
static SortId lower_sort(Engine *engine, Term term)
{
    Heap *heap = engine->heap;
    SortId current = term_sort(heap, term);
    const Definition *definition = &engine->program->definitions[term_symbol_id(heap, term)];
    VECTOR_EACH (membership, &definition->memberships) {
        SortId sort = (*membership)->sort;
        if (sort == current || !signature_leq(heap->signature, sort, current))
            continue;
        Term mark = heap->nursery->top;
        Term unused = NO_TERM;
        if (interpreter_apply_rule(engine, *membership, term, false, application_keep_first,
                                   &unused)) {
            nursery_release(heap->nursery, mark);
            return sort;
        }
    }
    return current;
}

Term interpreter_apply_memberships(Engine *engine, Term term)
{
    for (SortId sort; (sort = lower_sort(engine, term)) != term_sort(engine->heap, term);)
        term = term_settle(engine->heap, term, 0, sort);
    return term;
}

Term application_sort_children(Engine *engine, Term term)
{
    if (engine->program->memberships.count == 0 || !(term_node(term)->form & NODE_PENDING_BELOW))
        return term;
    guard_check_depth();
    Heap *heap = engine->heap;
    Children children = place_children(heap, term);
    Term *sorted = place_copy_children(heap, children);
    for (uint32_t i = 0; i < children.count; i++)
        sorted[i] = interpreter_true_sort(engine, sorted[i]);
    return place_rebuild(heap, term, (Children){sorted, children.count});
}

Term interpreter_true_sort(Engine *engine, Term term)
{
    if (!term_is_pending(term))
        return term;
    return interpreter_apply_memberships(engine, application_sort_children(engine, term));
}
