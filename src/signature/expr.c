#include "signature/expr.h"

#include "base/guard.h"

#include <string.h>

static Expr *make_node(Arena *arena, ExprForm form, const Symbol *symbol, size_t count)
{
    Expr *expr = arena_allocate(arena, sizeof(Expr) + count * sizeof(Expr *));
    expr->form = form;
    expr->symbol = symbol;
    expr->count = (uint32_t)count;
    return expr;
}

Expr *expr_apply(Arena *arena, const Signature *signature, const Symbol *symbol,
                 const Expr *const *arguments, size_t count)
{
    assert(count == symbol->arity || (count > 2 && (symbol->axioms & AXIOM_ASSOC)));
    Expr *expr = make_node(arena, EXPR_APPLY, symbol, count);
    uint32_t state = count == 0 ? symbol->sort_diagram[0] : 0;
    for (size_t i = 0; i < count; i++) {
        expr->arguments[i] = arguments[i];
        if (i >= symbol->arity)
            state = signature_sort_step(signature, symbol, 0, (SortId)state);
        state = signature_sort_step(signature, symbol, state, arguments[i]->sort);
    }
    expr->sort = (SortId)state;
    return expr;
}

Expr *expr_iterate(Arena *arena, const Signature *signature, const Symbol *symbol,
                   mpz_srcptr exponent, const Expr *argument)
{
    assert(mpz_sgn(exponent) > 0);
    size_t size = mpz_size(exponent);
    const mp_limb_t *limbs = arena_copy(arena, mpz_limbs_read(exponent), size * sizeof *limbs);
    Expr *expr = make_node(arena, EXPR_ITERATE, symbol, 1);
    expr->exponent = mpz_roinit_n(arena_allocate(arena, sizeof(mpz_t)), limbs, (mp_size_t)size);
    expr->arguments[0] = argument;
    expr->sort = signature_iterate_sort(signature, symbol, exponent, argument->sort);
    return expr;
}

Expr *expr_variable(Arena *arena, const Signature *signature, const Name *name, SortId sort)
{
    signature_note_variable(signature, sort);
    Expr *expr = make_node(arena, EXPR_VARIABLE, signature->variable_symbol, 0);
    expr->name = name;
    expr->sort = sort;
    return expr;
}

static Expr *make_text(Arena *arena, ExprForm form, const Symbol *symbol, Bytes text, SortId sort)
{
    Expr *expr = make_node(arena, form, symbol, 0);
    expr->text = (Bytes){arena_string(arena, text.bytes, text.length), text.length};
    expr->sort = sort;
    return expr;
}

Expr *expr_string(Arena *arena, const Signature *signature, const Symbol *symbol, Bytes text)
{
    SortId sort = signature_string_sort(signature, symbol, text.length);
    return make_text(arena, EXPR_STRING, symbol, text, sort);
}

Expr *expr_qid(Arena *arena, const Symbol *symbol, Bytes text)
{
    return make_text(arena, EXPR_QID, symbol, text, (SortId)symbol->sort_diagram[0]);
}

Expr *expr_float(Arena *arena, const Signature *signature, const Symbol *symbol, double value)
{
    Expr *expr = make_node(arena, EXPR_FLOAT, symbol, 0);
    expr->value = value;
    expr->sort = signature_float_sort(signature, symbol, value);
    return expr;
}

// A node on an explicit stack, with the one it is being compared to, if any.
typedef struct {
    const Expr *node, *other;
    uint32_t next; // the argument to go into
} Visit;

// Most expressions are shallow, and are walked without allocating.
typedef struct {
    VECTOR(Visit) spilled;
    Visit first[32];
    size_t depth;
} Path;

static Visit *path_top(Path *path)
{
    return path->spilled.count > 0 ? &VECTOR_LAST(&path->spilled) : &path->first[path->depth - 1];
}

static void path_push(Arena *scratch, Path *path, Visit visit)
{
    guard_poll();
    if (path->depth < LENGTH_OF(path->first))
        path->first[path->depth++] = visit;
    else
        VECTOR_PUSH(scratch, &path->spilled, visit);
}

static void path_pop(Path *path)
{
    if (path->spilled.count > 0)
        path->spilled.count--;
    else
        path->depth--;
}

void expr_walk(Arena *scratch, const Expr *expr, void (*visit)(void *context, const Expr *node),
               void *context)
{
    Path path = {.first = {{.node = expr}}, .depth = 1};
    while (path.depth > 0) {
        Visit *top = path_top(&path);
        if (top->next < top->node->count) {
            path_push(scratch, &path, (Visit){.node = top->node->arguments[top->next++]});
        } else {
            visit(context, top->node);
            path_pop(&path);
        }
    }
    VECTOR_RELEASE(scratch, &path.spilled);
}

static bool same_node(const Expr *first, const Expr *second)
{
    if (first->form != second->form || first->symbol != second->symbol ||
        first->count != second->count)
        return false;
    switch (first->form) {
    case EXPR_APPLY:
        break;
    case EXPR_ITERATE:
        return mpz_cmp(first->exponent, second->exponent) == 0;
    case EXPR_VARIABLE:
        return first->name == second->name && first->sort == second->sort;
    case EXPR_STRING:
    case EXPR_QID:
        return first->text.length == second->text.length &&
               memcmp(first->text.bytes, second->text.bytes, first->text.length) == 0;
    case EXPR_FLOAT:
        return first->value == second->value;
    }
    return true;
}

bool expr_equal(Arena *scratch, const Expr *first, const Expr *second)
{
    Path path = {.first = {{.node = first, .other = second}}, .depth = 1};
    bool is_equal = same_node(first, second);
    while (is_equal && path.depth > 0) {
        Visit *top = path_top(&path);
        if (top->node == top->other || top->next == top->node->count) {
            path_pop(&path);
            continue;
        }
        Visit below = {top->node->arguments[top->next], top->other->arguments[top->next], 0};
        top->next++;
        is_equal = same_node(below.node, below.other);
        path_push(scratch, &path, below);
    }
    VECTOR_RELEASE(scratch, &path.spilled);
    return is_equal;
}

typedef struct {
    Arena *arena;
    ExprList *variables;
} Collection;

static void collect_variable(void *context, const Expr *node)
{
    Collection *collection = context;
    if (node->form != EXPR_VARIABLE)
        return;
    VECTOR_EACH (known, collection->variables)
        if (same_node(*known, node))
            return;
    VECTOR_PUSH(collection->arena, collection->variables, node);
}

void expr_collect_variables(Arena *arena, const Expr *expr, ExprList *variables)
{
    expr_walk(arena, expr, collect_variable, &(Collection){arena, variables});
}
