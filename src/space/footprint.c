#include "space/footprint.h"

#include "base/guard.h"
#include "rewrite/analysis.h"
#include "rewrite/compile.h"
#include "rewrite/machine.h"
#include "term/build.h"

// What a variable or an argument stands for.
typedef enum { EXTENT_STATE, EXTENT_SOUP } Extent;

typedef struct {
    Arena *scratch;
    Code *code;
    Machine *machine;
    const Heap *heap;
    const Shape *shape;
    Footprint *footprint;
    Table arguments; // those of functions that have been followed
} Survey;

// A clause, the terms that it evaluates besides its condition, and for an equation that defines a
// proposition, that proposition and the pattern for it.
typedef struct {
    const Clause *clause;
    Terms results;
    Term context, context_pattern;
} Reader;

static bool follow_argument(Survey *survey, const Symbol *function, uint32_t position,
                            Extent extent);
static bool follow_pattern(Survey *survey, const Reader *reader, Term pattern, Extent extent);

static bool follow_uses(Survey *survey, Term term, Term variable, Extent extent)
{
    if (term == NO_TERM || term_is_small(term) || term == variable)
        return term != variable;
    guard_check_depth();
    const Node *node = term_node(term);
    for (uint32_t i = 0; i < node_count(node); i++)
        if (node->arguments[i] == variable
                ? !follow_argument(survey, term_symbol(survey->heap, term), i, extent)
                : !follow_uses(survey, node->arguments[i], variable, extent))
            return false;
    return true;
}

static uint32_t pattern_occurrences(const Clause *clause, Term variable)
{
    uint32_t count = analysis_occurrences(clause->left, variable);
    VECTOR_EACH (premise, &clause->premises)
        if (premise->form == FRAGMENT_MATCH)
            count += analysis_occurrences(premise->left, variable);
    return count;
}

static bool follow_variable(Survey *survey, const Reader *reader, Term variable, Extent extent)
{
    const Shape *shape = survey->shape;
    SortId sort = extent == EXTENT_STATE ? shape->state_sort : shape->sorts[shape->outer_count];
    if (!signature_leq(survey->heap->signature, sort, term_sort(survey->heap, variable)) ||
        pattern_occurrences(reader->clause, variable) != 1)
        return false;
    VECTOR_EACH (result, &reader->results)
        if (!follow_uses(survey, *result, variable, extent))
            return false;
    VECTOR_EACH (premise, &reader->clause->premises) {
        bool is_match = premise->form == FRAGMENT_MATCH;
        if (premise->form == FRAGMENT_REWRITE ||
            (!is_match && !follow_uses(survey, premise->left, variable, extent)))
            return false;
        if (is_match && premise->right == variable
                ? !follow_pattern(survey, reader, premise->left, extent)
                : !follow_uses(survey, premise->right, variable, extent))
            return false;
    }
    return true;
}

// NULL if the patterns have no plan.
static Routine *compile_filter(Code *code, const Clause *clause, Term *patterns, size_t count)
{
    Query filter = {clause, .inputs = {patterns, count, count}, .ignores_condition = true};
    return compile_query(code, &filter).routine;
}

static void add_interest(Survey *survey, const Reader *reader, Term pattern)
{
    const Symbol *top = term_symbol(survey->heap, pattern);
    Term patterns[] = {pattern, reader->context_pattern};
    size_t count = reader->context == NO_TERM ? 1 : 2;
    Interest interest = {analysis_is_free(top) ? top->id : ANY_SYMBOL,
                         compile_filter(survey->code, reader->clause, patterns, count),
                         reader->context};
    VECTOR_PUSH(survey->code->program->arena, &survey->footprint->interests, interest);
}

static bool follow_soup(Survey *survey, const Reader *reader, Term pattern)
{
    const Symbol *soup = survey->shape->soup;
    Terms items = shape_soup_items(survey->shape, survey->scratch, survey->heap, pattern);
    Term collector = NO_TERM;
    VECTOR_EACH (item, &items) {
        Item form = analysis_item(survey->heap, soup, *item);
        if (form == ITEM_ELEMENT)
            add_interest(survey, reader, *item);
        else if (form == ITEM_COLLECTOR && collector == NO_TERM)
            collector = *item;
        else
            return false;
    }
    return collector == NO_TERM || follow_variable(survey, reader, collector, EXTENT_SOUP);
}

static bool follow_pattern(Survey *survey, const Reader *reader, Term pattern, Extent extent)
{
    guard_check_depth();
    const Shape *shape = survey->shape;
    const Symbol *top = term_symbol(survey->heap, pattern);
    if (extent == EXTENT_SOUP || !shape->wrapper)
        return follow_soup(survey, reader, pattern);
    if (top->role == ROLE_VARIABLE)
        return follow_variable(survey, reader, pattern, extent);
    if (top != shape->wrapper)
        return analysis_is_free(top);
    const Term *arguments = term_node(pattern)->arguments;
    for (uint32_t i = 0; i < top->arity; i++) {
        uint32_t place = shape_place(shape, i);
        bool is_unread = shape_is_covered(shape, survey->heap, place, arguments[i]) &&
                         analysis_uses(reader->clause, arguments[i]) == 1;
        if (i != shape->soup_position && !is_unread)
            survey->footprint->outer_places |= (uint64_t)1 << place;
    }
    return !shape->soup || follow_soup(survey, reader, arguments[shape->soup_position]);
}

static bool stop_at_once(void *context, const Term *outputs)
{
    (void)context, (void)outputs;
    return true;
}

// `proposition` is the other argument, if that is known.
static bool follow_equations(Survey *survey, const Symbol *function, uint32_t position,
                             Extent extent, Term proposition)
{
    const Definition *definition = &survey->code->program->definitions[function->id];
    if (!analysis_is_free(function) || function->strategy.count > 0 || function->is_memo ||
        definition->builtin || definition->memberships.count > 0)
        return false;
    VECTOR_EACH (equation, &definition->equations) {
        Term left = (*equation)->left;
        if (term_symbol(survey->heap, left) != function)
            return false;
        Term right = (*equation)->right;
        Term *arguments = term_node(left)->arguments;
        Reader reader = {*equation, {&right, 1, 1}, proposition, arguments[function->arity - 1]};
        Routine *filter = proposition == NO_TERM
                              ? NULL
                              : compile_filter(survey->code, *equation, &reader.context_pattern, 1);
        if (filter && !machine_query(survey->machine, filter, &proposition, stop_at_once, NULL))
            continue;
        if (!follow_pattern(survey, &reader, arguments[position], extent))
            return false;
    }
    return true;
}

static bool catches_all(const Heap *heap, const Symbol *function, const Clause *equation)
{
    const Term *arguments = term_node(equation->left)->arguments;
    for (uint32_t i = 0; i < function->arity; i++)
        if (!term_is_variable(heap, arguments[i]))
            return false;
    return equation->premises.count == 0 && equation->variables.count == function->arity;
}

// A stuck call holds its arguments, for anybody to look into. So only functions with a last resort
// are followed, whose calls get stuck on nothing but arguments of the wrong sort.
static bool follow_argument(Survey *survey, const Symbol *function, uint32_t position,
                            Extent extent)
{
    uint32_t key[] = {function->id, position, extent};
    bool is_new = false;
    table_intern(survey->scratch, &survey->arguments, key, sizeof key, &is_new);
    if (!is_new)
        return true;
    VECTOR_PUSH(survey->code->program->arena, &survey->footprint->functions, function);
    if (!follow_equations(survey, function, position, extent, NO_TERM))
        return false;
    VECTOR_EACH (equation, &survey->code->program->definitions[function->id].equations)
        if (catches_all(survey->heap, function, *equation))
            return true;
    return false;
}

static Survey survey_begin(Engine *engine, const Shape *shape)
{
    Program *program = engine->program;
    return (Survey){.scratch = arena_create(program->arena),
                    .code = engine->code,
                    .machine = engine->machine,
                    .heap = program->heap,
                    .shape = shape,
                    .footprint = ARENA_NEW(program->arena, Footprint)};
}

static const Footprint *survey_end(Survey *survey, bool is_known)
{
    arena_destroy(survey->scratch);
    return is_known ? survey->footprint : NULL;
}

const Footprint *footprint_of_proposition(Engine *engine, const Shape *shape,
                                          const Symbol *satisfies, Term proposition)
{
    Survey survey = survey_begin(engine, shape);
    return survey_end(&survey, follow_equations(&survey, satisfies, 0, EXTENT_STATE, proposition));
}

const Footprint *footprint_of_goal(Engine *engine, const Shape *shape, const Clause *goal)
{
    Survey survey = survey_begin(engine, shape);
    return survey_end(&survey,
                      follow_pattern(&survey, &(Reader){.clause = goal}, goal->left, EXTENT_STATE));
}

const Footprint *footprint_of_rest(Engine *engine, const Shape *shape, const Clause *clause,
                                   const Terms *results, Term rest)
{
    Survey survey = survey_begin(engine, shape);
    Reader reader = {.clause = clause, .results = *results};
    return survey_end(&survey, follow_variable(&survey, &reader, rest, EXTENT_SOUP));
}

bool footprint_reads(const Footprint *footprint, Engine *engine, Term element)
{
    SymbolId top = term_symbol_id(engine->heap, element);
    VECTOR_EACH (interest, &footprint->interests) {
        Term inputs[] = {element, interest->context};
        if ((interest->top == ANY_SYMBOL || interest->top == top) &&
            (!interest->filter ||
             machine_query(engine->machine, interest->filter, inputs, stop_at_once, NULL)))
            return true;
    }
    return false;
}

// What is stored was not made by this evaluation, or else was made without the soup.
bool footprint_has_leaked(const Footprint *footprint, Term result)
{
    if (term_is_interned(result))
        return false;
    guard_check_depth();
    const Node *node = term_node(result);
    VECTOR_EACH (function, &footprint->functions)
        if ((*function)->id == node_symbol(node))
            return true;
    for (uint32_t i = 0; i < node_count(node); i++)
        if (footprint_has_leaked(footprint, node->arguments[i]))
            return true;
    return false;
}
