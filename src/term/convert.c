#include "term/convert.h"

#include "term/build.h"
#include "term/literal.h"
#include "term/piece.h"

// Both directions keep a stack of tasks and a stack of results. A task is first opened, which
// pushes tasks for its arguments, and is later closed, when their results lie above its base.
enum { UNOPENED = -1 };

typedef struct {
    const Expr *expr;
    const Symbol *parent;
    ptrdiff_t base;
} ReadTask;

typedef struct {
    Heap *heap;
    Arena *arena;
    VECTOR(ReadTask) tasks;
    Terms results;
    Table exprs, contents;
    Terms of_expr, of_content; // by the numbers of those two tables
    Terms key;
} Reader;

// The first term that was made with the same contents.
static Term share(Reader *reader, Term term)
{
    if (term_is_interned(term))
        return term;
    const Node *node = term_node(term);
    Terms *key = &reader->key;
    key->count = 0;
    VECTOR_PUSH(reader->arena, key, node_symbol(node));
    size_t bytes = node_count(node) * sizeof(Term);
    if (node_layout(node) == LAYOUT_TREE)
        bytes = piece_length(term) * sizeof(Term);
    else if (node_layout(node) != LAYOUT_PLAIN)
        bytes += sizeof(Term) + node_data_size(node);
    VECTOR_RESERVE(reader->arena, key, bytes / sizeof(Term) + 1);
    if (node_layout(node) == LAYOUT_TREE)
        piece_flatten(term, key->items + 1);
    else
        memcpy(key->items + 1, node->arguments, bytes);

    bool is_new;
    uint32_t number =
        table_intern(reader->arena, &reader->contents, key->items, sizeof(Term) + bytes, &is_new);
    if (is_new)
        VECTOR_PUSH(reader->arena, &reader->of_content, term);
    return reader->of_content.items[number];
}

static Term make_term(Heap *heap, const Expr *expr, const Term *arguments, size_t count)
{
    switch (expr->form) {
    case EXPR_APPLY:
        return term_make(heap, expr->symbol, arguments, checked_length(count, COUNT_MAX));
    case EXPR_ITERATE:
        return term_iterate(heap, expr->symbol, expr->exponent, arguments[0]);
    case EXPR_VARIABLE:
        return term_variable(heap, expr->name, expr->sort);
    case EXPR_STRING:
        return string_make(heap, expr->symbol, expr->text);
    case EXPR_QID:
        return qid_make(heap, expr->symbol, expr->text);
    default:
        return float_make(heap, expr->symbol, expr->value);
    }
}

static void open_expr(Reader *reader, ReadTask task)
{
    const Expr *expr = task.expr;
    uint32_t number = table_find(&reader->exprs, &expr, sizeof(const Expr *));
    if (number != TABLE_ABSENT) {
        VECTOR_PUSH(reader->arena, &reader->results, reader->of_expr.items[number]);
        return;
    }
    // A nested part of an associative list gets no term of its own: its results join its parent's.
    task.base = (ptrdiff_t)reader->results.count;
    if (!(expr->symbol->axioms & AXIOM_ASSOC) || expr->symbol != task.parent)
        VECTOR_PUSH(reader->arena, &reader->tasks, task);
    for (uint32_t i = expr->count; i-- > 0;)
        VECTOR_PUSH(reader->arena, &reader->tasks,
                    (ReadTask){expr->arguments[i], expr->symbol, UNOPENED});
}

static void close_expr(Reader *reader, ReadTask task)
{
    Terms *results = &reader->results;
    size_t base = (size_t)task.base;
    Term made = make_term(reader->heap, task.expr, results->items + base, results->count - base);
    Term term = share(reader, made);
    results->count = base;
    VECTOR_PUSH(reader->arena, results, term);
    table_intern(reader->arena, &reader->exprs, &task.expr, sizeof(const Expr *), NULL);
    VECTOR_PUSH(reader->arena, &reader->of_expr, term);
}

Term term_from_expr(Heap *heap, const Expr *expr)
{
    Reader reader = {.heap = heap, .arena = arena_create(heap->arena)};
    VECTOR_RESERVE(reader.arena, &reader.results, 1);
    VECTOR_PUSH(reader.arena, &reader.tasks, (ReadTask){expr, NULL, UNOPENED});
    while (reader.tasks.count > 0) {
        guard_poll();
        ReadTask task = VECTOR_POP(&reader.tasks);
        if (task.base == UNOPENED)
            open_expr(&reader, task);
        else
            close_expr(&reader, task);
    }
    Term term = VECTOR_POP(&reader.results);
    arena_destroy(reader.arena);
    return term;
}

typedef struct {
    Term term;
    ptrdiff_t base;
} WriteTask;

typedef struct {
    Heap *heap;
    Arena *arena, *target;
    VECTOR(WriteTask) tasks;
    ExprList results;
    Table terms;
    ExprList of_term; // by the numbers of that table
} Writer;

static bool is_iterate(const Heap *heap, Term term)
{
    return term_symbol(heap, term)->axioms & AXIOM_ITER;
}

static Expr *make_expr(Writer *writer, Term term, const Expr *const *arguments, size_t count)
{
    Heap *heap = writer->heap;
    Arena *arena = writer->target;
    const Signature *signature = heap->signature;
    const Symbol *symbol = term_symbol(heap, term);
    IntegerView view;
    if (is_iterate(heap, term))
        return expr_iterate(arena, signature, symbol, term_exponent(term, &view), arguments[0]);
    if (term_is_small(term) || node_layout(term_node(term)) == LAYOUT_PLAIN || count > 0)
        return expr_apply(arena, signature, symbol, arguments, count);
    switch (symbol->role) {
    case ROLE_STRING:
        return expr_string(arena, signature, symbol, string_bytes(heap, term));
    case ROLE_QID:
        return expr_qid(arena, symbol, qid_spelling(term));
    case ROLE_FLOAT:
        return expr_float(arena, signature, symbol, float_value(term));
    default:
        return expr_variable(arena, signature, term_variable_name(term), term_sort(heap, term));
    }
}

static void open_term(Writer *writer, Term term)
{
    uint32_t number = table_find(&writer->terms, &term, sizeof term);
    if (number != TABLE_ABSENT) {
        VECTOR_PUSH(writer->arena, &writer->results, writer->of_term.items[number]);
        return;
    }
    VECTOR_PUSH(writer->arena, &writer->tasks, (WriteTask){term, (ptrdiff_t)writer->results.count});
    if (is_iterate(writer->heap, term)) {
        VECTOR_PUSH(writer->arena, &writer->tasks, (WriteTask){term_base(term), UNOPENED});
        return;
    }
    const Term *arguments = term_arguments(writer->heap, term);
    for (uint32_t i = term_argument_count(writer->heap, term); i-- > 0;)
        VECTOR_PUSH(writer->arena, &writer->tasks, (WriteTask){arguments[i], UNOPENED});
}

static void close_term(Writer *writer, WriteTask task)
{
    ExprList *results = &writer->results;
    size_t base = (size_t)task.base;
    Expr *expr = make_expr(writer, task.term, results->items + base, results->count - base);
    expr->sort = term_sort(writer->heap, task.term);
    results->count = base;
    VECTOR_PUSH(writer->arena, results, expr);
    table_intern(writer->arena, &writer->terms, &task.term, sizeof task.term, NULL);
    VECTOR_PUSH(writer->arena, &writer->of_term, expr);
}

const Expr *term_to_expr(Arena *arena, Heap *heap, Term term)
{
    Writer writer = {.heap = heap, .arena = arena_create(arena), .target = arena};
    Term mark = heap->nursery->top;
    VECTOR_RESERVE(writer.arena, &writer.results, 1);
    VECTOR_PUSH(writer.arena, &writer.tasks, (WriteTask){term, UNOPENED});
    while (writer.tasks.count > 0) {
        guard_poll();
        WriteTask task = VECTOR_POP(&writer.tasks);
        if (task.base == UNOPENED)
            open_term(&writer, task.term);
        else
            close_term(&writer, task);
    }
    const Expr *expr = VECTOR_POP(&writer.results);
    nursery_release(heap->nursery, mark);
    arena_destroy(writer.arena);
    return expr;
}
