#include "space/shape.h"

#include "rewrite/analysis.h"
#include "space/recall.h"
#include "term/build.h"

// Whether its terms can be put together from normal forms with no help but its equations.
static bool is_plain(const Program *program, const Symbol *symbol)
{
    return symbol->role == ROLE_NONE && symbol->strategy.count == 0 &&
           !program->has_memberships[symbol->id] && !program->definitions[symbol->id].builtin;
}

static bool may_be_soup(const Program *program, const Symbol *symbol)
{
    Term identity = program->heap->identities[symbol->id];
    return is_plain(program, symbol) && analysis_is_multiset(symbol) &&
           analysis_has_plans(program, symbol) && !symbol->frozen &&
           (identity == NO_TERM || !term_is_pending(identity));
}

static bool may_wrap(const Program *program, const Symbol *symbol)
{
    return is_plain(program, symbol) && analysis_is_free(symbol) && symbol->arity > 0 &&
           symbol->arity <= MOST_WRAPPED;
}

// The first symbol of the kind that suits and heads a side of a rule, or NULL.
static const Symbol *find_in_rules(const Program *program, SortId kind,
                                   bool (*suits)(const Program *program, const Symbol *symbol))
{
    VECTOR_EACH (rule, &program->rules) {
        const Symbol *sides[] = {term_symbol(program->heap, (*rule)->left),
                                 term_symbol(program->heap, (*rule)->right)};
        for (size_t i = 0; i < LENGTH_OF(sides); i++)
            if (sides[i]->kind == kind && suits(program, sides[i]))
                return sides[i];
    }
    return NULL;
}

// The number of rules that take elements from this argument, if it is a soup.
static size_t votes_for(const Program *program, const Symbol *wrapper, uint32_t position,
                        const Symbol *soup)
{
    size_t votes = 0;
    VECTOR_EACH (rule, &program->rules) {
        Term left = (*rule)->left;
        const Symbol *top = term_symbol(program->heap, left);
        if (top == wrapper)
            votes += term_symbol(program->heap, term_node(left)->arguments[position]) == soup;
        else
            votes += top->kind == soup->kind;
    }
    return votes;
}

static Shape wrapped_shape(const Program *program, const Symbol *wrapper)
{
    Shape shape = {wrapper, .soup_position = wrapper->arity, .outer_count = wrapper->arity};
    size_t most = 0;
    VECTOR_EACH (symbol, &program->heap->signature->symbols) {
        if (!may_be_soup(program, *symbol))
            continue;
        for (uint32_t i = 0; i < wrapper->arity; i++) {
            bool fits = wrapper->domain_kinds[i] == (*symbol)->kind;
            size_t votes = fits ? votes_for(program, wrapper, i, *symbol) : 0;
            if (votes > most) {
                most = votes;
                shape = (Shape){wrapper, *symbol, i, .outer_count = wrapper->arity - 1};
            }
        }
    }
    return shape;
}

static bool wraps(const Program *program, Term term, const Symbol *soup)
{
    const Symbol *top = term_symbol(program->heap, term);
    for (uint32_t i = 0; may_wrap(program, top) && i < top->arity; i++)
        if (term_symbol(program->heap, term_node(term)->arguments[i]) == soup)
            return true;
    return false;
}

static Shape guess(const Program *program, Term initial)
{
    const Symbol *top = term_symbol(program->heap, initial);
    const Symbol *soup =
        may_be_soup(program, top) ? top : find_in_rules(program, top->kind, may_be_soup);
    if (soup && !wraps(program, initial, soup))
        return (Shape){.soup = soup};
    const Symbol *wrapper = top->arity > 0 ? top : find_in_rules(program, top->kind, may_wrap);
    return wrapper && may_wrap(program, wrapper) ? wrapped_shape(program, wrapper) : (Shape){0};
}

static SortId soup_sort(const Heap *heap, const Symbol *soup)
{
    SortId sort = analysis_widest_domain(heap->signature, soup, 0);
    bool fits = analysis_is_closed(heap->signature, soup, sort) &&
                (!(soup->axioms & AXIOM_ID) || analysis_admits_identity(heap, soup, sort));
    return fits ? sort : soup->kind;
}

Shape shape_choose(const Program *program, Term initial)
{
    if (program->rules.count + program->equations.count > RECALL_MOST_USERS / 4)
        return (Shape){0};
    const Signature *signature = program->heap->signature;
    Shape shape = guess(program, initial);
    if (shape.soup)
        shape.state_sort = shape.sorts[shape.outer_count] = soup_sort(program->heap, shape.soup);
    if (!shape.wrapper)
        return shape;
    SortId arguments[MOST_WRAPPED];
    for (uint32_t i = 0; i < shape.wrapper->arity; i++) {
        if (i != shape.soup_position)
            shape.sorts[shape_place(&shape, i)] =
                analysis_widest_domain(signature, shape.wrapper, i);
        arguments[i] = shape.sorts[shape_place(&shape, i)];
    }
    shape.state_sort =
        signature_least_sort(signature, shape.wrapper, arguments, shape.wrapper->arity);
    return shape;
}

bool shape_is_covered(const Shape *shape, const Heap *heap, uint32_t place, Term pattern)
{
    return term_is_variable(heap, pattern) &&
           signature_leq(heap->signature, shape->sorts[place], term_sort(heap, pattern));
}

Terms shape_soup_items(const Shape *shape, Arena *arena, const Heap *heap, Term term)
{
    Terms items = {0};
    if (term_symbol(heap, term) == shape->soup)
        VECTOR_APPEND(arena, &items, term_node(term)->arguments, node_count(term_node(term)));
    else if (!analysis_is_identity(heap, shape->soup, term))
        VECTOR_PUSH(arena, &items, term);
    return items;
}

bool shape_is_frozen(const Shape *shape, uint32_t place)
{
    if (!shape->wrapper || !shape->wrapper->frozen)
        return false;
    bool is_soup = place == shape->outer_count;
    return shape->wrapper
        ->frozen[is_soup ? shape->soup_position : place + (place >= shape->soup_position)];
}
