#include "rewrite/subject.h"

#include "match/scratch.h"
#include "rewrite/collector.h"
#include "term/build.h"
#include "term/convert.h"

typedef struct {
    const Expr *expr;
    uint32_t uses; // by parents that have not been reduced yet
} Task;

// The distinct subexpressions, each after its arguments. A task's key is its symbol and the numbers
// of its arguments; or for a leaf, its term in `leaves`.
typedef struct {
    Engine *engine;
    Arena *arena;
    Store *leaves;
    Table keys;
    VECTOR(Task) tasks;
    bool has_brackets; // that matter
} Subject;

static bool brackets_matter(const Engine *engine, const Symbol *symbol)
{
    if (!(symbol->axioms & AXIOM_ASSOC))
        return false;
    return engine->settings->observer
               ? engine->heap->is_defined[symbol->id]
               : engine->program->definitions[symbol->id].equations.count > 0;
}

static void look_for_brackets(void *context, const Expr *expr)
{
    Subject *subject = context;
    for (uint32_t i = 0; i < expr->count; i++)
        subject->has_brackets |= expr->arguments[i]->symbol == expr->symbol &&
                                 brackets_matter(subject->engine, expr->symbol);
}

// Whether the engine is to have it whole.
static bool is_leaf(const Expr *expr)
{
    return expr->form != EXPR_APPLY || expr->count == 0 || expr->symbol->strategy.count > 0;
}

static uint32_t add_task(Subject *subject, const Expr *expr)
{
    guard_check_depth();
    Heap *heap = subject->engine->heap;
    Term mark = heap->nursery->top;
    uint32_t count = is_leaf(expr) ? 0 : expr->count;
    uint32_t *key = scratch_allocate(heap->nursery, (count + 1) * sizeof *key);
    key[0] =
        count > 0 ? expr->symbol->id : store_intern(subject->leaves, term_from_expr(heap, expr));
    for (uint32_t i = 0; i < count; i++)
        key[i + 1] = add_task(subject, expr->arguments[i]);
    bool is_new = false;
    uint32_t number =
        table_intern(subject->arena, &subject->keys, key, (count + 1) * sizeof *key, &is_new);
    if (is_new)
        VECTOR_PUSH(subject->arena, &subject->tasks, (Task){expr, 0});
    for (uint32_t i = 0; is_new && i < count; i++)
        subject->tasks.items[key[i + 1]].uses++;
    nursery_release(heap->nursery, mark);
    return number;
}

// Lets go of the values that nothing else needs.
static Term make_redex(Subject *subject, size_t number, Term *values)
{
    Heap *heap = subject->engine->heap;
    const Expr *expr = subject->tasks.items[number].expr;
    if (is_leaf(expr))
        return term_from_expr(heap, expr);
    const uint32_t *key = subject->keys.keys.items[number].bytes;
    Term *arguments = scratch_allocate(heap->nursery, expr->count * sizeof *arguments);
    for (uint32_t i = 0; i < expr->count; i++) {
        arguments[i] = values[key[i + 1]];
        if (--subject->tasks.items[key[i + 1]].uses == 0)
            values[key[i + 1]] = NO_TERM;
    }
    return term_make(heap, expr->symbol, arguments, expr->count);
}

static Term reduce_by_tasks(Subject *subject, const Expr *expr)
{
    Engine *engine = subject->engine;
    subject->leaves = store_create(subject->arena, STORE_OF_PATTERNS);
    uint32_t root = add_task(subject, expr);
    Term *values = ARENA_ARRAY(subject->arena, Term, subject->tasks.count);
    Collector collector = collector_start(engine);
    for (size_t i = 0; i < subject->tasks.count; i++) {
        engine_poll(engine);
        values[i] = engine_reduce(engine, make_redex(subject, i, values));
        collector_poll(&collector, engine, values, i + 1);
    }
    return values[root];
}

Term subject_reduce(Engine *engine, const Expr *expr)
{
    Subject subject = {.engine = engine, .arena = arena_create(engine->scratch)};
    expr_walk(subject.arena, expr, look_for_brackets, &subject);
    Term result = subject.has_brackets ? reduce_by_tasks(&subject, expr)
                                       : engine_reduce(engine, term_from_expr(engine->heap, expr));
    arena_destroy(subject.arena);
    return result;
}
