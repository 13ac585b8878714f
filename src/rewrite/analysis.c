#include "rewrite/analysis.h"

#include "base/guard.h"
#include "match/pattern.h"
#include "term/build.h"
#include "term/order.h"

bool analysis_is_free(const Symbol *symbol)
{
    return symbol->axioms == 0 && (symbol->role == ROLE_NONE || symbol->role == ROLE_DIVISION ||
                                   symbol->role == ROLE_BRANCH || symbol->role == ROLE_SORT_TEST);
}

bool analysis_is_eager(const Symbol *symbol, uint32_t position)
{
    uint32_t step = (symbol->axioms & AXIOM_ASSOC ? 0 : position) + 1;
    for (size_t i = 0; i < symbol->strategy.count; i++)
        if (symbol->strategy.items[i] == 0 || symbol->strategy.items[i] == step)
            return symbol->strategy.items[i] == step;
    return true;
}

SortId analysis_widest_domain(const Signature *signature, const Symbol *symbol, uint32_t position)
{
    SortId widest = symbol->declarations.items[0].domain[position];
    VECTOR_EACH (declaration, &symbol->declarations)
        if (signature_leq(signature, widest, declaration->domain[position]))
            widest = declaration->domain[position];
    VECTOR_EACH (declaration, &symbol->declarations)
        if (!signature_leq(signature, declaration->domain[position], widest))
            return symbol->domain_kinds[position];
    return widest;
}

bool analysis_has_plans(const Program *program, const Symbol *symbol)
{
    unsigned identity = symbol->axioms & AXIOM_ID;
    return (symbol->axioms & AXIOM_ASSOC) && !(symbol->axioms & AXIOM_IDEM) &&
           (identity == 0 || identity == AXIOM_ID) && !program->has_memberships[symbol->id];
}

bool analysis_admits_identity(const Heap *heap, const Symbol *symbol, SortId sort)
{
    // A membership may yet lower the sort of a pending identity.
    Term identity = heap->identities[symbol->id];
    return identity != NO_TERM &&
           (term_is_pending(identity) || term_has_sort(heap, identity, sort));
}

bool analysis_is_identity(const Heap *heap, const Symbol *symbol, Term term)
{
    Term identity = heap->identities[symbol->id];
    return identity != NO_TERM && term_equal(heap, term, identity);
}

bool analysis_is_closed(const Signature *signature, const Symbol *symbol, SortId sort)
{
    const SortList *members = &signature->sorts.items[symbol->kind].members;
    VECTOR_EACH (left, members) {
        uint32_t state = signature_sort_step(signature, symbol, 0, *left);
        VECTOR_EACH (right, members) {
            SortId whole = (SortId)signature_sort_step(signature, symbol, state, *right);
            bool parts_fit =
                signature_leq(signature, *left, sort) && signature_leq(signature, *right, sort);
            if (signature_leq(signature, whole, sort) != parts_fit)
                return false;
        }
    }
    return true;
}

static bool admits_collection(const Signature *signature, const Symbol *symbol, SortId sort)
{
    VECTOR_EACH (declaration, &symbol->declarations)
        if (signature_leq(signature, declaration->range, sort))
            return true;
    return sort == symbol->kind;
}

static bool may_collapse(const Heap *heap, Term pattern);

static bool may_be_identity(const Heap *heap, const Symbol *symbol, Term pattern)
{
    Term identity = heap->identities[symbol->id];
    if (identity == NO_TERM)
        return false;
    if (term_is_variable(heap, pattern))
        return analysis_admits_identity(heap, symbol, term_sort(heap, pattern));
    return term_symbol_id(heap, pattern) == term_symbol_id(heap, identity) ||
           may_collapse(heap, pattern);
}

static bool may_collapse(const Heap *heap, Term pattern)
{
    guard_check_depth();
    const Symbol *symbol = term_symbol(heap, pattern);
    if (!(symbol->axioms & (AXIOM_ID | AXIOM_IDEM)))
        return false;
    const Node *node = term_node(pattern);
    uint32_t lasting = 0;
    for (uint32_t i = 0; i < node_count(node); i++)
        lasting += !may_be_identity(heap, symbol, node->arguments[i]);
    return lasting < 2 || (symbol->axioms & AXIOM_IDEM);
}

Item analysis_item(const Heap *heap, const Symbol *symbol, Term argument)
{
    if (may_be_identity(heap, symbol, argument))
        return term_is_variable(heap, argument) ? ITEM_COLLECTOR : ITEM_IRREGULAR;
    if (!term_is_variable(heap, argument))
        return may_collapse(heap, argument) ? ITEM_IRREGULAR : ITEM_ELEMENT;
    return admits_collection(heap->signature, symbol, term_sort(heap, argument)) ? ITEM_COLLECTOR
                                                                                 : ITEM_ELEMENT;
}

Terms analysis_ordered_items(Arena *arena, const Clause *clause, Term multiset)
{
    const Pattern *pattern = pattern_find(clause->pattern, multiset);
    VECTOR_EACH (premise, &clause->premises)
        if (!pattern && premise->pattern)
            pattern = pattern_find(premise->pattern, multiset);
    assert(pattern);
    Terms items = {0};
    for (const Part *part = pattern->parts; part < pattern->parts + pattern->part_count; part++)
        for (uint32_t i = 0; i < part->multiplicity; i++)
            VECTOR_PUSH(arena, &items, part->pattern->term);
    return items;
}

uint32_t analysis_occurrences(Term term, Term variable)
{
    if (term == variable || term == NO_TERM || term_is_small(term))
        return term == variable;
    guard_check_depth();
    const Node *node = term_node(term);
    uint32_t count = 0;
    for (uint32_t i = 0; i < node_count(node); i++)
        count += analysis_occurrences(node->arguments[i], variable);
    return count;
}

uint32_t analysis_occurrences_in_condition(const Clause *clause, Term variable)
{
    uint32_t count = 0;
    VECTOR_EACH (premise, &clause->premises)
        count += analysis_occurrences(premise->left, variable) +
                 analysis_occurrences(premise->right, variable);
    return count;
}

uint32_t analysis_uses(const Clause *clause, Term variable)
{
    return analysis_occurrences(clause->left, variable) +
           analysis_occurrences(clause->right, variable) +
           analysis_occurrences_in_condition(clause, variable);
}

bool analysis_passes_through(const Heap *heap, const Clause *clause, const Symbol *symbol,
                             Term collector, Term right)
{
    if (analysis_occurrences(clause->left, collector) != 1 ||
        analysis_occurrences(clause->right, collector) != 1 ||
        analysis_occurrences_in_condition(clause, collector) != 0)
        return false;
    if (term_symbol_id(heap, right) != symbol->id)
        return right == collector;
    const Node *node = term_node(right);
    for (uint32_t i = 0; i < node_count(node); i++)
        if (node->arguments[i] == collector)
            return true;
    return false;
}
