#include "module/variable_flow.h"

// The variables that are bound so far come first in the list.
typedef struct {
    Arena *arena;
    ExprList variables;
    const Expr *unbound; // the first that was used too soon, or NULL
} Flow;

static void bind(Flow *flow, const Expr *pattern)
{
    expr_collect_variables(flow->arena, pattern, &flow->variables);
}

static void use(Flow *flow, const Expr *term)
{
    size_t count = flow->variables.count;
    if (term)
        bind(flow, term);
    if (flow->variables.count > count && !flow->unbound)
        flow->unbound = flow->variables.items[count];
}

static void follow_fragment(Flow *flow, const Fragment *fragment)
{
    if (fragment->form == FRAGMENT_MATCH) {
        use(flow, fragment->right);
        bind(flow, fragment->left);
        return;
    }
    use(flow, fragment->left);
    if (fragment->form == FRAGMENT_REWRITE)
        bind(flow, fragment->right);
    else
        use(flow, fragment->right);
}

static void check_print_items(Flow *flow, Diagnostics *diagnostics, Statement *statement)
{
    size_t kept = 0, bound = flow->variables.count;
    VECTOR_EACH (item, &statement->print) {
        flow->unbound = NULL;
        flow->variables.count = bound;
        use(flow, item->variable);
        if (flow->unbound)
            diagnostics_warn(diagnostics, statement->span,
                             "the variable %s cannot be printed, since nothing binds it.",
                             item->variable->name->text);
        else
            statement->print.items[kept++] = *item;
    }
    statement->print.count = kept;
}

void variable_flow_check(Arena *arena, Diagnostics *diagnostics, Statement *statement)
{
    Flow flow = {.arena = arena_create(arena)};
    bind(&flow, statement->left);
    VECTOR_EACH (fragment, &statement->condition)
        follow_fragment(&flow, fragment);
    use(&flow, statement->right);
    if (flow.unbound && !statement->is_nonexec) {
        statement->is_nonexec = true;
        diagnostics_warn(diagnostics, statement->span,
                         "the variable %s is used before the left side or a condition binds "
                         "it, so this statement will never be applied.",
                         flow.unbound->name->text);
    }
    check_print_items(&flow, diagnostics, statement);
    arena_destroy(flow.arena);
}
