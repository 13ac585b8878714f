// Matching a pattern: first all that involves no choice, then the choices in turn. A choice is a
// loop in the code, and every later test fails back into it.
#include "rewrite/compiler.h"

#include "base/guard.h"
#include "rewrite/analysis.h"
#include "term/build.h"

void compile_sort_test(Compiler *compiler, Slot slot, SortId sort)
{
    const Sort *tested = &compiler->signature->sorts.items[sort];
    if (tested->kind != sort)
        VECTOR_PUSH(compiler->scratch, &compiler->sort_tests, (SortTest){tested->below, slot});
}

void compile_flush_sort_tests(Compiler *compiler)
{
    uint32_t count = (uint32_t)compiler->sort_tests.count;
    if (count == 0)
        return;
    const SortTest *tests = arena_copy(compiler->code->program->arena, compiler->sort_tests.items,
                                       count * sizeof *tests);
    compiler_emit(compiler,
                  (Instruction){.run = op_test_sorts(count), .sort_tests = tests, .count = count},
                  0);
    compiler->sort_tests.count = 0;
}

void compile_subgoals(Compiler *compiler, Goal goal, Slot first, Goals *goals)
{
    const Symbol *symbol = term_symbol(compiler->heap, goal.pattern);
    const Node *node = term_node(goal.pattern);
    bool arguments_fit = goal.bound && !compiler->code->program->has_memberships[symbol->id] &&
                         symbol->strategy.count == 0 && !(symbol->axioms & AXIOM_COMM);
    for (uint32_t i = 0; i < node_count(node); i++) {
        const Sort *bound = arguments_fit ? compile_domain(compiler, symbol, i) : NULL;
        bool is_lazy = goal.is_lazy || !analysis_is_eager(symbol, i);
        VECTOR_PUSH(compiler->scratch, goals,
                    (Goal){first + i, node->arguments[i], is_lazy, bound});
    }
}

static void match_variable(Compiler *compiler, Goal goal)
{
    if (compiler_is_bound(compiler, goal.pattern)) {
        Slot bound = compile_binding(compiler, goal.pattern);
        compiler_emit(compiler, (Instruction){.run = op_expect_same, .in = {goal.slot, bound}}, 0);
        return;
    }
    if (!compile_is_below(compiler, goal.bound, term_sort(compiler->heap, goal.pattern)))
        compile_sort_test(compiler, goal.slot, term_sort(compiler->heap, goal.pattern));
    compiler_learn(compiler, goal.pattern,
                   (Known){.value = NO_SLOT, .binding = goal.slot, .may_be_pending = goal.is_lazy});
}

static Slot unpack(Compiler *compiler, Goal goal)
{
    const Node *node = term_node(goal.pattern);
    uint32_t count = node_count(node);
    Instruction test = {
        .run = op_unpack(count), .count = count, .value = node_symbol(node), .in = {goal.slot}};
    return compiler_emit(compiler, test, count);
}

// NO_SLOT if the exponent is not small.
static Slot peel(Compiler *compiler, Goal goal, const Symbol *symbol)
{
    IntegerView view;
    mpz_srcptr exponent = term_exponent(goal.pattern, &view);
    if (mpz_cmp_ui(exponent, SMALL_MAX) > 0)
        return NO_SLOT;
    Instruction test = {.run = op_peel,
                        .symbol = symbol,
                        .value = (uint32_t)mpz_get_ui(exponent),
                        .extra = symbol == compiler->heap->small.successor,
                        .in = {goal.slot}};
    return compiler_emit(compiler, test, 1);
}

// The slot of the first argument of a pattern that has no choice at its top, or else NO_SLOT.
static Slot match_top(Compiler *compiler, Goal goal, const Symbol *symbol)
{
    if (analysis_is_free(symbol))
        return unpack(compiler, goal);
    if (compiler->code->program->has_memberships[symbol->id])
        return NO_SLOT; // the argument may be a new term, whose sort is not known
    if (symbol->role == ROLE_MINUS)
        return compiler_emit(
            compiler, (Instruction){.run = op_magnitude, .symbol = symbol, .in = {goal.slot}}, 1);
    return symbol->axioms == AXIOM_ITER ? peel(compiler, goal, symbol) : NO_SLOT;
}

// Adds what it leads to to `goals`, or else the goal itself to `choices`.
static void match_step(Compiler *compiler, Goal goal, Goals *goals, Goals *choices)
{
    if (term_is_variable(compiler->heap, goal.pattern)) {
        match_variable(compiler, goal);
        return;
    }
    Term constant = compiler_constant(compiler, goal.pattern);
    if (constant == NO_TERM && node_layout(term_node(goal.pattern)) == LAYOUT_DATA)
        constant = goal.pattern;
    if (constant != NO_TERM) {
        compiler_emit(compiler,
                      (Instruction){.run = op_expect, .value = constant, .in = {goal.slot}}, 0);
        return;
    }
    Slot first = match_top(compiler, goal, term_symbol(compiler->heap, goal.pattern));
    if (first == NO_SLOT)
        VECTOR_PUSH(compiler->scratch, choices, goal);
    else
        compile_subgoals(compiler, goal, first, goals);
}

static bool match_pair(Compiler *compiler, Goal goal)
{
    Slot first = unpack(compiler, goal);
    Slot has_swapped = compiler_load(compiler, NO_TERM);
    Label swap = compiler_label(compiler);
    Label match = compiler_label(compiler);
    compiler_jump(compiler, match);
    compiler_place(compiler, swap);
    compiler_emit(compiler, (Instruction){.run = op_swap, .in = {first, first + 1, has_swapped}},
                  0);
    compiler_place(compiler, match);
    compiler->fail = swap;

    Goals arguments = {0};
    compile_subgoals(compiler, goal, first, &arguments);
    assert(arguments.count == 2 && arguments.items);
    Goal *pair = arguments.items;
    if (term_is_variable(compiler->heap, pair[0].pattern) &&
        !term_is_variable(compiler->heap, pair[1].pattern)) {
        // The first argument is offered first to a term rather than a variable.
        pair[0].slot = first + 1;
        pair[1].slot = first;
    }
    return compile_goals(compiler, arguments.items, arguments.count);
}

static bool match_choice(Compiler *compiler, Goal goal)
{
    const Symbol *symbol = term_symbol(compiler->heap, goal.pattern);
    compile_flush_sort_tests(compiler);
    if (symbol->axioms == AXIOM_COMM)
        return match_pair(compiler, goal);
    if (!analysis_has_plans(compiler->code->program, symbol))
        return false;
    return analysis_is_multiset(symbol) ? compile_multiset(compiler, goal, NULL)
                                        : compile_list(compiler, goal, NULL);
}

bool compile_goals(Compiler *compiler, const Goal *goals, size_t count)
{
    guard_check_depth();
    Goals queue = {0};
    Goals choices = {0};
    VECTOR_APPEND(compiler->scratch, &queue, goals, count);
    for (size_t i = 0; i < queue.count; i++)
        match_step(compiler, queue.items[i], &queue, &choices);

    // A list that splits in only one way goes first, since it may bind what a search looks for.
    Goals open = {0};
    VECTOR_EACH (choice, &choices) {
        if (!compile_list_is_determined(compiler, choice->pattern))
            VECTOR_PUSH(compiler->scratch, &open, *choice);
        else if (!match_choice(compiler, *choice))
            return false;
    }
    VECTOR_EACH (choice, &open)
        if (!match_choice(compiler, *choice))
            return false;
    compile_flush_sort_tests(compiler);
    return true;
}
