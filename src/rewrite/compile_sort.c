// Sorts that are known when compiling, and so need neither testing nor working out.
//
// The arguments of a call fit if each has the widest sort that is declared for its position. A
// routine tests that once as it is entered, unless its caller knows. From then on, the arguments of
// any well-sorted subterm are known to fit in turn.
#include "rewrite/compiler.h"

#include "rewrite/analysis.h"
#include "term/build.h"

static const Sort *proper_sort(const Compiler *compiler, SortId sort)
{
    const Sort *entry = &compiler->signature->sorts.items[sort];
    return entry->kind == sort ? NULL : entry;
}

bool compile_is_below(const Compiler *compiler, const Sort *bound, SortId sort)
{
    const Signature *signature = compiler->signature;
    return signature_kind(signature, sort) == sort ||
           (bound && signature_leq(signature, (SortId)(bound - signature->sorts.items), sort));
}

const Sort *compile_domain(const Compiler *compiler, const Symbol *symbol, uint32_t position)
{
    if (symbol->role != ROLE_NONE && symbol->role != ROLE_SUCCESSOR)
        return NULL;
    return proper_sort(compiler, analysis_widest_domain(compiler->signature, symbol, position));
}

bool compile_tests_on_entry(const Compiler *compiler, const Symbol *symbol)
{
    const Definition *definition = &compiler->code->program->definitions[symbol->id];
    if (!analysis_is_free(symbol) || symbol->strategy.count > 0 || symbol->is_memo ||
        definition->builtin || definition->equations.count == 0)
        return false;
    for (uint32_t i = 0; i < symbol->arity; i++)
        if (compile_domain(compiler, symbol, i))
            return true;
    return false;
}

// Looks only a little way down, since it is asked again at each level of a term.
static bool has_sort(Compiler *compiler, Term term, SortId sort, uint32_t depth)
{
    const Heap *heap = compiler->heap;
    const Symbol *symbol = term_symbol(heap, term);
    if (!proper_sort(compiler, sort))
        return true;
    if (symbol->role == ROLE_VARIABLE)
        return !compiler_known(compiler, term).may_be_pending && term_has_sort(heap, term, sort);
    if (compiler_constant(compiler, term) != NO_TERM)
        return term_has_sort(heap, term, sort);
    if (depth == 0 || heap->is_defined[symbol->id] || symbol->strategy.count > 0 ||
        symbol->declarations.count != 1)
        return false;
    const Declaration *declaration = symbol->declarations.items;
    const Node *node = term_node(term);
    for (uint32_t i = 0; i < node_count(node); i++) {
        SortId wanted = declaration->domain[i < symbol->arity ? i : 0];
        // An identity or idempotence may leave just this argument.
        bool may_remain = symbol->axioms & (AXIOM_ID | AXIOM_IDEM | AXIOM_ASSOC);
        if (!has_sort(compiler, node->arguments[i], wanted, depth - 1) ||
            (may_remain && wanted != declaration->range))
            return false;
    }
    return signature_leq(compiler->signature, declaration->range, sort) &&
           (!(symbol->axioms & AXIOM_ITER) || term_has_sort(heap, term, sort));
}

bool compile_arguments_fit(Compiler *compiler, Term term)
{
    enum { DEPTH = 3 };
    const Symbol *symbol = term_symbol(compiler->heap, term);
    for (uint32_t i = 0; i < symbol->arity; i++)
        if (!has_sort(compiler, term_node(term)->arguments[i],
                      analysis_widest_domain(compiler->signature, symbol, i), DEPTH))
            return false;
    return true;
}
