#include "module/normal_form.h"

#include "base/guard.h"

#include <string.h>

#define COMPARE(first, second) (((first) > (second)) - ((first) < (second)))

static int compare_bytes(Bytes first, Bytes second, bool are_signed)
{
    for (size_t i = 0; i < first.length && i < second.length; i++) {
        int left = (unsigned char)first.bytes[i], right = (unsigned char)second.bytes[i];
        if (left != right)
            return are_signed ? COMPARE(left ^ 0x80, right ^ 0x80) : COMPARE(left, right);
    }
    return COMPARE(first.length, second.length);
}

// How many arguments from `start` on are the same.
static size_t run_length(const Signature *signature, const Expr *expr, size_t start)
{
    size_t end = start + 1;
    while (end < expr->count &&
           normal_form_compare(signature, expr->arguments[start], expr->arguments[end]) == 0)
        end++;
    return end - start;
}

static size_t count_runs(const Signature *signature, const Expr *expr)
{
    size_t runs = 0;
    for (size_t i = 0; i < expr->count; i += run_length(signature, expr, i))
        runs++;
    return runs;
}

static int compare_multisets(const Signature *signature, const Expr *first, const Expr *second)
{
    size_t first_runs = count_runs(signature, first), second_runs = count_runs(signature, second);
    int order = COMPARE(first_runs, second_runs);
    for (size_t i = 0; order == 0 && i < first->count;) {
        size_t left = run_length(signature, first, i), right = run_length(signature, second, i);
        order = left != right
                    ? COMPARE(left, right)
                    : normal_form_compare(signature, first->arguments[i], second->arguments[i]);
        i += left;
    }
    return order;
}

static int compare_arguments(const Signature *signature, const Expr *first, const Expr *second)
{
    unsigned both = AXIOM_ASSOC | AXIOM_COMM;
    if ((first->symbol->axioms & both) == both)
        return compare_multisets(signature, first, second);
    int order = first->form == EXPR_ITERATE ? mpz_cmp(first->exponent, second->exponent)
                                            : COMPARE(first->count, second->count);
    for (size_t i = 0; order == 0 && i < first->count; i++)
        order = normal_form_compare(signature, first->arguments[i], second->arguments[i]);
    return order;
}

int normal_form_compare(const Signature *signature, const Expr *first, const Expr *second)
{
    guard_check_depth();
    if (first->symbol != second->symbol)
        return COMPARE(first->symbol->id, second->symbol->id);
    switch (first->form) {
    case EXPR_VARIABLE:
        if (first->sort == second->sort)
            return COMPARE(first->name->ordinal, second->name->ordinal);
        return COMPARE(signature->variable_rank[first->sort],
                       signature->variable_rank[second->sort]);
    case EXPR_STRING:
    case EXPR_QID:
        return compare_bytes(first->text, second->text, first->form == EXPR_STRING);
    case EXPR_FLOAT:
        return COMPARE(first->value, second->value);
    default:
        return compare_arguments(signature, first, second);
    }
}

// A merge sort, since qsort has no way to be told the signature.
static void sort_terms(const Signature *signature, const Expr **terms, const Expr **spare,
                       size_t count)
{
    if (count < 2)
        return;
    size_t half = count / 2;
    sort_terms(signature, terms, spare, half);
    sort_terms(signature, terms + half, spare, count - half);
    memcpy(spare, terms, half * sizeof(const Expr *));
    for (size_t left = 0, right = half; left < half;) {
        size_t next = left + right - half;
        bool takes_left =
            right == count || normal_form_compare(signature, spare[left], terms[right]) <= 0;
        terms[next] = takes_left ? spare[left++] : terms[right++];
    }
}

static const Expr *normalize(Arena *arena, const Signature *signature, const Expr *expr,
                             bool flattens);

static void gather_arguments(Arena *arena, const Signature *signature, const Expr *expr,
                             bool flattens, ExprList *arguments)
{
    guard_check_depth();
    bool is_flattened = flattens && (expr->symbol->axioms & AXIOM_ASSOC);
    for (size_t i = 0; i < expr->count; i++) {
        if (is_flattened && expr->arguments[i]->symbol == expr->symbol) {
            gather_arguments(arena, signature, expr->arguments[i], flattens, arguments);
            continue;
        }
        const Expr *argument = normalize(arena, signature, expr->arguments[i], flattens);
        if (is_flattened && argument->symbol == expr->symbol)
            VECTOR_APPEND(arena, arguments, argument->arguments, argument->count);
        else
            VECTOR_PUSH(arena, arguments, argument);
    }
}

static void drop_identities(Arena *arena, const Symbol *symbol, ExprList *arguments)
{
    size_t kept = 0;
    for (size_t i = 0; i < arguments->count; i++) {
        bool has_right = i + 1 < arguments->count;
        bool may_drop = ((symbol->axioms & AXIOM_LEFT_ID) && has_right) ||
                        ((symbol->axioms & AXIOM_RIGHT_ID) && kept > 0);
        if (!may_drop || !expr_equal(arena, arguments->items[i], symbol->identity))
            arguments->items[kept++] = arguments->items[i];
    }
    arguments->count = kept;
}

static const Expr *normal_iterate(Arena *arena, const Signature *signature, const Expr *expr,
                                  bool flattens)
{
    const Expr *argument = normalize(arena, signature, expr->arguments[0], flattens);
    mpz_t exponent;
    mpz_init_set_ui(exponent, 1);
    if (expr->form == EXPR_ITERATE)
        mpz_set(exponent, expr->exponent);
    if (argument->symbol == expr->symbol) {
        mpz_add(exponent, exponent, argument->exponent);
        argument = argument->arguments[0];
    }
    const Expr *result = expr_iterate(arena, signature, expr->symbol, exponent, argument);
    mpz_clear(exponent);
    return result;
}

static const Expr *normalize(Arena *arena, const Signature *signature, const Expr *expr,
                             bool flattens)
{
    guard_check_depth();
    const Symbol *symbol = expr->symbol;
    if (expr->count == 0)
        return expr;
    if (symbol->axioms & AXIOM_ITER)
        return normal_iterate(arena, signature, expr, flattens);
    ExprList arguments = {0};
    gather_arguments(arena, signature, expr, flattens, &arguments);
    if (symbol->identity)
        drop_identities(arena, symbol, &arguments);
    assert(arguments.count > 0);
    if (arguments.count < symbol->arity ||
        ((symbol->axioms & AXIOM_IDEM) &&
         expr_equal(arena, arguments.items[0], arguments.items[1])))
        return arguments.items[0];
    if (symbol->axioms & AXIOM_COMM)
        sort_terms(signature, arguments.items, ARENA_ARRAY(arena, const Expr *, arguments.count),
                   arguments.count);
    return expr_apply(arena, signature, symbol, arguments.items, arguments.count);
}

const Expr *normal_form(Arena *arena, const Signature *signature, const Expr *expr)
{
    return normalize(arena, signature, expr, true);
}

const Expr *normal_form_unflattened(Arena *arena, const Signature *signature, const Expr *expr)
{
    return normalize(arena, signature, expr, false);
}

Statement normal_statement(Arena *arena, const Signature *signature, const Statement *statement)
{
    Statement normal = *statement;
    normal.left = normal_form(arena, signature, normal.left);
    if (normal.right)
        normal.right = normal_form_unflattened(arena, signature, normal.right);
    normal.condition = (Condition){0};
    VECTOR_APPEND(arena, &normal.condition, statement->condition.items, statement->condition.count);
    VECTOR_EACH (fragment, &normal.condition) {
        fragment->left =
            normalize(arena, signature, fragment->left, fragment->form == FRAGMENT_MATCH);
        if (fragment->right)
            fragment->right =
                normalize(arena, signature, fragment->right, fragment->form == FRAGMENT_REWRITE);
    }
    return normal;
}
