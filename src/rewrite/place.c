#include "rewrite/place.h"

#include "match/scratch.h"
#include "term/collection.h"
#include "term/convert.h"

#include <string.h>

Children place_children(Heap *heap, Term term)
{
    if (!(term_symbol(heap, term)->axioms & AXIOM_ITER))
        return (Children){term_arguments(heap, term), term_argument_count(heap, term)};
    Term *base = scratch_allocate(heap->nursery, sizeof *base);
    *base = term_base(term);
    return (Children){base, 1};
}

Term *place_copy_children(Heap *heap, Children children)
{
    Term *copy = scratch_allocate(heap->nursery, children.count * sizeof *copy);
    return children.count > 0 ? memcpy(copy, children.items, children.count * sizeof *copy) : copy;
}

Term place_rebuild(Heap *heap, Term parent, Children children)
{
    const Symbol *symbol = term_symbol(heap, parent);
    if (!(symbol->axioms & AXIOM_ITER))
        return term_make(heap, symbol, children.items, children.count);
    IntegerView view;
    return term_iterate(heap, symbol, term_exponent(parent, &view), children.items[0]);
}

static Term replace_child(Heap *heap, const Place *place, Term child)
{
    const Symbol *symbol = term_symbol(heap, place->parent);
    bool is_multiset = (symbol->axioms & AXIOM_ASSOC) && (symbol->axioms & AXIOM_COMM);
    if (is_multiset && place->children.count > 2) { // whose other elements need no sorting
        Term others = multiset_without(heap, symbol, place->parent, &place->position, 1, false);
        return term_make(heap, symbol, (Term[]){others, child}, 2);
    }
    Term *children = place_copy_children(heap, place->children);
    children[place->position] = child;
    return place_rebuild(heap, place->parent, (Children){children, place->children.count});
}

Term place_fill(Heap *heap, const Place *place, Term subterm)
{
    for (; place; place = place->outer)
        subterm = replace_child(heap, place, subterm);
    return subterm;
}

const Expr *place_show(Arena *arena, Heap *heap, const Place *place, const Expr *subterm)
{
    for (; place; place = place->outer) {
        Children children = place->children;
        const Expr **arguments = ARENA_ARRAY(arena, const Expr *, children.count);
        for (uint32_t i = 0; i < children.count; i++)
            arguments[i] =
                i == place->position ? subterm : term_to_expr(arena, heap, children.items[i]);
        const Symbol *symbol = term_symbol(heap, place->parent);
        IntegerView view;
        subterm = symbol->axioms & AXIOM_ITER
                      ? expr_iterate(arena, heap->signature, symbol,
                                     term_exponent(place->parent, &view), subterm)
                      : expr_apply(arena, heap->signature, symbol, arguments, children.count);
    }
    return subterm;
}

// The declared argument that stands for a child of a flattened term.
static uint32_t argument_of(const Symbol *symbol, uint32_t position)
{
    return position < symbol->arity ? position : symbol->arity - 1;
}

bool place_is_frozen(const Symbol *symbol, uint32_t position)
{
    return symbol->frozen && symbol->frozen[argument_of(symbol, position)];
}

bool place_is_eager(const Symbol *symbol, uint32_t position)
{
    VECTOR_EACH (step, &symbol->strategy)
        if (*step == 0 || *step == argument_of(symbol, position) + 1)
            return *step != 0;
    return true;
}
