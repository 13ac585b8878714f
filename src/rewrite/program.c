#include "rewrite/program.h"

#include "rewrite/clause.h"

// Appends the symbols at which the clause may apply.
static void find_tops(const ClauseMaker *maker, const Clause *clause, SymbolList *tops)
{
    const Signature *signature = maker->heap->signature;
    if (!pattern_may_collapse(clause->pattern)) {
        VECTOR_PUSH(maker->arena, tops, term_symbol(maker->heap, clause->left));
        return;
    }
    VECTOR_EACH (symbol, &signature->symbols)
        if (pattern_may_match_top(signature, maker->granted_sorts, clause->pattern, *symbol))
            VECTOR_PUSH(maker->arena, tops, *symbol);
}

// ---- Which symbols are defined ----

// This must be known before the heap is settled, and so before any clause is made for good.
typedef struct {
    ClauseMaker drafts;
    Arena *arena; // the program's
    bool *is_defined;
    SortList *granted_sorts;
} Survey;

static SymbolList survey_tops(const Survey *survey, const Statement *statement)
{
    SymbolList tops = {0};
    const Expr *left = statement->left;
    if (left->form == EXPR_VARIABLE || (left->symbol->axioms & (AXIOM_ID | AXIOM_IDEM)))
        find_tops(&survey->drafts, clause_create(&survey->drafts, left, NULL), &tops);
    else
        VECTOR_PUSH(survey->drafts.arena, &tops, left->symbol);
    return tops;
}

static bool grant(const Survey *survey, const Symbol *symbol, SortId sort)
{
    SortList *granted = &survey->granted_sorts[symbol->id];
    VECTOR_EACH (known, granted)
        if (*known == sort)
            return false;
    VECTOR_PUSH(survey->arena, granted, sort);
    survey->is_defined[symbol->id] = true;
    return true;
}

// A sort that one membership grants may let the variable of another match at more symbols.
static void survey_memberships(const Survey *survey, const Statements *memberships)
{
    for (bool grew = true; grew;) {
        grew = false;
        VECTOR_EACH (statement, memberships) {
            if ((*statement)->is_nonexec)
                continue;
            SymbolList tops = survey_tops(survey, *statement);
            VECTOR_EACH (top, &tops)
                grew |= grant(survey, *top, (*statement)->sort);
        }
    }
}

static void survey_equations(const Survey *survey, const Statements *equations)
{
    VECTOR_EACH (statement, equations) {
        if ((*statement)->is_nonexec)
            continue;
        SymbolList tops = survey_tops(survey, *statement);
        VECTOR_EACH (top, &tops)
            survey->is_defined[(*top)->id] = true;
    }
}

static void create_heap(Program *program, Nursery *nursery, const Binder *binder)
{
    const Signature *signature = program->theory->signature;
    Arena *arena = program->arena;
    bool *is_defined = ARENA_ARRAY(arena, bool, signature->symbols.count);
    SortList *granted = ARENA_ARRAY(arena, SortList, signature->symbols.count);
    VECTOR_EACH (symbol, &signature->symbols)
        is_defined[(*symbol)->id] = binder && binder->wanted(*symbol);
    program->heap = heap_create(arena, signature, nursery, is_defined);
    program->granted_sorts = granted;

    Arena *scratch = arena_create(arena);
    ClauseMaker drafts = {scratch, program->heap, store_create(scratch, STORE_OF_PATTERNS),
                          granted};
    Survey survey = {drafts, arena, is_defined, granted};
    survey_memberships(&survey, &program->theory->memberships);
    survey_equations(&survey, &program->theory->equations);
    arena_destroy(scratch);
    heap_settle(program->heap);
}

// ---- Definitions ----

static ClauseMaker maker_of(const Program *program)
{
    return (ClauseMaker){program->arena, program->heap, program->patterns, program->granted_sorts};
}

static Clauses make_clauses(const Program *program, const Statements *statements)
{
    ClauseMaker maker = maker_of(program);
    Clauses clauses = {0};
    VECTOR_EACH (statement, statements) {
        if ((*statement)->is_nonexec)
            continue;
        Clause *clause = clause_of_statement(&maker, *statement, (uint32_t)clauses.count);
        VECTOR_PUSH(program->arena, &clauses, clause);
    }
    return clauses;
}

static bool is_tried_before(const Signature *signature, const Clause *one, const Clause *other)
{
    if (one->statement->form == STATEMENT_MEMBERSHIP)
        return signature->sort_index[one->sort] > signature->sort_index[other->sort];
    return one->statement->form == STATEMENT_EQUATION && !one->statement->is_owise &&
           other->statement->is_owise;
}

static void define(const Program *program, Definition *definition, const Clause *clause)
{
    StatementForm form = clause->statement->form;
    Clauses *clauses = form == STATEMENT_RULE       ? &definition->rules
                       : form == STATEMENT_EQUATION ? &definition->equations
                                                    : &definition->memberships;
    VECTOR_PUSH(program->arena, clauses, clause);
    size_t at = clauses->count - 1;
    for (; at > 0 && is_tried_before(program->heap->signature, clause, clauses->items[at - 1]);
         at--)
        clauses->items[at] = clauses->items[at - 1];
    clauses->items[at] = clause;
}

static void index_clauses(const Program *program, Definition *definitions, const Clauses *clauses)
{
    ClauseMaker maker = maker_of(program);
    SymbolList tops = {0};
    VECTOR_EACH (clause, clauses) {
        tops.count = 0;
        find_tops(&maker, *clause, &tops);
        VECTOR_EACH (top, &tops)
            define(program, &definitions[(*top)->id], *clause);
    }
    VECTOR_RELEASE(program->arena, &tops);
}

static void make_definitions(Program *program, const Binder *binder)
{
    const SymbolList *symbols = &program->theory->signature->symbols;
    Definition *definitions = ARENA_ARRAY(program->arena, Definition, symbols->count);
    bool *has_memberships = ARENA_ARRAY(program->arena, bool, symbols->count);
    index_clauses(program, definitions, &program->memberships);
    index_clauses(program, definitions, &program->equations);
    index_clauses(program, definitions, &program->rules);
    VECTOR_EACH (symbol, symbols) {
        Definition *definition = &definitions[(*symbol)->id];
        if (binder && binder->wanted(*symbol))
            definition->builtin = binder->bind(program->arena, program->heap, *symbol);
        program->has_state |= definition->builtin && definition->builtin->is_rule;
        has_memberships[(*symbol)->id] = definition->memberships.count > 0;
    }
    program->definitions = definitions;
    program->has_memberships = has_memberships;
}

Program *program_create(Arena *arena, const Theory *theory, Nursery *nursery, const Binder *binder)
{
    Program *program = ARENA_NEW(arena, Program);
    program->arena = arena;
    program->theory = theory;
    create_heap(program, nursery, binder);
    program->patterns = store_create(arena, STORE_OF_PATTERNS);
    program->memberships = make_clauses(program, &theory->memberships);
    program->equations = make_clauses(program, &theory->equations);
    program->rules = make_clauses(program, &theory->rules);
    make_definitions(program, binder);
    return program;
}

const Clause *program_add_goal(Program *program, const Expr *pattern, const Condition *condition,
                               bool extends)
{
    ClauseMaker maker = maker_of(program);
    return clause_of_goal(&maker, pattern, condition, extends);
}
