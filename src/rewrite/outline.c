#include "rewrite/outline.h"

#include "rewrite/analysis.h"
#include "term/build.h"

uint32_t outline_least_length(const Compiler *compiler, const Symbol *symbol, Term item)
{
    const Heap *heap = compiler->heap;
    return !term_is_variable(heap, item) ||
           !analysis_admits_identity(heap, symbol, term_sort(heap, item));
}

Outline outline_of(Compiler *compiler, Goal goal)
{
    const Node *node = term_node(goal.pattern);
    Outline outline = {.goal = goal,
                       .symbol = term_symbol(compiler->heap, goal.pattern),
                       .items = node->arguments,
                       .count = node_count(node),
                       .is_regular = true};
    outline.goal.is_lazy |= !analysis_is_eager(outline.symbol, 0);
    for (uint32_t i = 0; i < outline.count; i++) {
        Item item = analysis_item(compiler->heap, outline.symbol, outline.items[i]);
        outline.collectors += item == ITEM_COLLECTOR;
        outline.shortest += outline_least_length(compiler, outline.symbol, outline.items[i]);
        outline.is_regular &= item != ITEM_IRREGULAR;
    }
    return outline;
}

bool outline_is_collector(const Compiler *compiler, const Outline *outline, Term item)
{
    return analysis_item(compiler->heap, outline->symbol, item) == ITEM_COLLECTOR;
}

const Sort *outline_element_bound(const Compiler *compiler, const Outline *outline)
{
    SortId widest = analysis_widest_domain(compiler->signature, outline->symbol, 0);
    bool is_known = compile_is_below(compiler, outline->goal.bound, widest) &&
                    analysis_is_closed(compiler->signature, outline->symbol, widest);
    return is_known ? compile_domain(compiler, outline->symbol, 0) : NULL;
}

Instruction outline_step(const Outline *outline, Operation *operation)
{
    return (Instruction){
        .run = operation, .symbol = outline->symbol, .in = {outline->goal.slot, NO_SLOT, NO_SLOT}};
}

Slot outline_test_length(Compiler *compiler, const Outline *outline, bool is_exact)
{
    Instruction test = outline_step(outline, op_length);
    test.value = outline->shortest;
    test.extra = is_exact ? outline->shortest : UINT32_MAX;
    return compiler_emit(compiler, test, 1);
}

void outline_bind_collector(Compiler *compiler, const Outline *outline, Term collector,
                            Instruction recipe, Instruction shortcut)
{
    if (compiler_is_bound(compiler, collector)) {
        Goal again = {compiler_emit(compiler, recipe, 1), .pattern = collector};
        compile_goals(compiler, &again, 1);
        return;
    }
    // A part of an equation's redex has yet to be tried against the equations itself.
    Term identity = compiler->heap->identities[outline->symbol->id];
    bool may_be_pending = outline->goal.is_lazy ||
                          outline->goal.pattern == compiler->clause->left ||
                          (identity != NO_TERM && term_is_pending(identity));
    VECTOR_PUSH(compiler->scratch, &compiler->recipes, recipe);
    compiler_learn(compiler, collector,
                   (Known){.value = NO_SLOT,
                           .binding = NO_SLOT,
                           .may_be_pending = may_be_pending,
                           .recipe = (uint32_t)compiler->recipes.count});

    SortId sort = term_sort(compiler->heap, collector);
    if (!analysis_is_closed(compiler->signature, outline->symbol, sort))
        compile_sort_test(compiler, compile_binding(compiler, collector), sort);
    else if (!compile_is_below(compiler, outline->goal.bound, sort))
        compiler_emit(compiler, shortcut, 0);
    compile_flush_sort_tests(compiler);
}
