#include "rewrite/clause.h"

#include "match/sequence.h"
#include "term/convert.h"

// `expr` may be NULL.
static Term add_term(const ClauseMaker *maker, Clause *clause, const Expr *expr)
{
    if (!expr)
        return NO_TERM;
    Term term = store_intern(maker->store, term_from_expr(maker->heap, expr));
    sequence_collect_variables(maker->arena, maker->heap, term, &clause->variables);
    return term;
}

static Pattern *compile(const ClauseMaker *maker, const Clause *clause, Term term,
                        size_t bound_count)
{
    PatternScope scope = {&clause->variables, bound_count, maker->granted_sorts};
    return pattern_compile(maker->arena, maker->heap, term, scope);
}

static void add_premises(const ClauseMaker *maker, Clause *clause, const Condition *condition)
{
    VECTOR_EACH (fragment, condition) {
        size_t bound_count = clause->variables.count;
        Premise premise = {.form = fragment->form, .sort = fragment->sort};
        premise.left = add_term(maker, clause, fragment->left);
        if (fragment->form != FRAGMENT_SORT)
            premise.right = add_term(maker, clause, fragment->right);
        if (fragment->form == FRAGMENT_MATCH)
            premise.pattern = compile(maker, clause, premise.left, bound_count);
        else if (fragment->form == FRAGMENT_REWRITE)
            premise.pattern = compile(maker, clause, premise.right, bound_count);
        VECTOR_PUSH(maker->arena, &clause->premises, premise);
    }
}

Clause *clause_create(const ClauseMaker *maker, const Expr *pattern, const Condition *condition)
{
    Term mark = maker->heap->nursery->top;
    Clause *clause = ARENA_NEW(maker->arena, Clause);
    clause->left = add_term(maker, clause, pattern);
    clause->pattern = compile(maker, clause, clause->left, 0);
    if (condition)
        add_premises(maker, clause, condition);
    nursery_release(maker->heap->nursery, mark);
    return clause;
}

static const bool *find_condition_variables(const ClauseMaker *maker, const Clause *clause)
{
    Terms used = {0};
    VECTOR_EACH (premise, &clause->premises) {
        sequence_collect_variables(maker->arena, maker->heap, premise->left, &used);
        if (premise->right != NO_TERM)
            sequence_collect_variables(maker->arena, maker->heap, premise->right, &used);
    }
    bool *is_used = ARENA_ARRAY(maker->arena, bool, clause->variables.count);
    for (size_t i = 0; i < clause->variables.count; i++)
        VECTOR_EACH (variable, &used)
            is_used[i] |= *variable == clause->variables.items[i];
    return is_used;
}

static void make_greedy(const ClauseMaker *maker, Clause *clause)
{
    if (!pattern_has_choices(clause->pattern))
        return;
    Pattern *pattern = compile(maker, clause, clause->left, 0);
    bool differs = pattern_make_greedy(maker->arena, pattern,
                                       find_condition_variables(maker, clause), clause->extends);
    if (clause->statement->form != STATEMENT_RULE) {
        clause->pattern = pattern;
    } else if (differs) {
        Clause *twin = arena_copy(maker->arena, clause, sizeof *clause);
        twin->pattern = pattern;
        clause->greedy = twin;
    }
}

Clause *clause_of_statement(const ClauseMaker *maker, const Statement *statement, uint32_t index)
{
    Term mark = maker->heap->nursery->top;
    Clause *clause = clause_create(maker, statement->left, &statement->condition);
    clause->statement = statement;
    clause->right = add_term(maker, clause, statement->right);
    clause->sort = statement->sort;
    clause->extends = statement->form != STATEMENT_MEMBERSHIP;
    clause->index = index;
    make_greedy(maker, clause);
    nursery_release(maker->heap->nursery, mark);
    return clause;
}

Clause *clause_of_goal(const ClauseMaker *maker, const Expr *pattern, const Condition *condition,
                       bool extends)
{
    Clause *goal = clause_create(maker, pattern, condition);
    goal->extends = extends;
    if (extends && goal->variables.count == 0) {
        // Its matches would all look the same, so Maude shows one.
        Pattern *greedy = compile(maker, goal, goal->left, 0);
        pattern_make_greedy(maker->arena, greedy, NULL, true);
        goal->pattern = greedy;
    }
    return goal;
}
