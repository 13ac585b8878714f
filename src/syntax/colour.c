#include "syntax/colour.h"

static bool declaration_covers(const Signature *signature, const Declaration *declaration,
                               const Expr *expr)
{
    for (uint32_t i = 0; i < expr->count; i++) {
        SortId sort = declaration->domain[i < expr->symbol->arity ? i : expr->symbol->arity - 1];
        if (!signature_leq(signature, expr->arguments[i]->sort, sort))
            return false;
    }
    return true;
}

static bool is_constructed(const Signature *signature, const Expr *expr)
{
    VECTOR_EACH (declaration, &expr->symbol->declarations)
        if (declaration->is_constructor && declaration_covers(signature, declaration, expr))
            return true;
    return expr->form != EXPR_APPLY && expr->form != EXPR_ITERATE;
}

static bool has_strange_argument(const Colouring *colouring, const Expr *expr)
{
    for (uint32_t i = 0; i < expr->count; i++) {
        uintptr_t address = (uintptr_t)expr->arguments[i];
        if (table_find(&colouring->strange, &address, sizeof address) != TABLE_ABSENT)
            return true;
    }
    return false;
}

static void note_if_strange(void *context, const Expr *expr)
{
    Colouring *colouring = context;
    uintptr_t address = (uintptr_t)expr;
    if (!is_constructed(colouring->signature, expr) || has_strange_argument(colouring, expr))
        table_intern(colouring->arena, &colouring->strange, &address, sizeof address, NULL);
}

Colouring *colour_term(Arena *arena, const Signature *signature, const Expr *expr, bool is_reduced)
{
    Colouring *colouring = ARENA_NEW(arena, Colouring);
    *colouring = (Colouring){.arena = arena, .signature = signature, .is_reduced = is_reduced};
    if (is_reduced)
        expr_walk(arena, expr, note_if_strange, colouring);
    return colouring;
}

Colour colour_of(const Colouring *colouring, const Expr *subterm)
{
    if (!colouring->is_reduced)
        return COLOUR_GREEN;
    if (is_constructed(colouring->signature, subterm))
        return COLOUR_NONE;
    return has_strange_argument(colouring, subterm) ? COLOUR_BLUE : COLOUR_RED;
}
