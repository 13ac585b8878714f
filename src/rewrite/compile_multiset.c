// The plan for matching a multiset, which is a join: elements that are known are found, the others
// are searched for by top symbol and first argument, and a collector is what remains.
#include "rewrite/outline.h"

#include "match/pattern.h"
#include "rewrite/analysis.h"
#include "term/build.h"

typedef struct {
    Outline outline;
    Terms elements; // those yet to be matched
    Terms collectors;
    Slots taken; // positions
    Table runs;  // of top symbols
    Slots run_slots;
} Join;

// The slot of a term whose value is known already, or NO_SLOT.
static Slot known_value(Compiler *compiler, Term term)
{
    if (term_is_variable(compiler->heap, term))
        return compiler_is_bound(compiler, term) ? compile_binding(compiler, term) : NO_SLOT;
    Term constant = compiler_constant(compiler, term);
    return constant == NO_TERM ? NO_SLOT : compiler_load(compiler, constant);
}

// Finds once, outside all loops, where the elements with each top symbol lie.
static void find_runs(Compiler *compiler, Join *join)
{
    VECTOR_EACH (element, &join->elements) {
        SymbolId top = term_symbol_id(compiler->heap, *element);
        bool is_new = false;
        if (!term_is_variable(compiler->heap, *element) &&
            compiler_constant(compiler, *element) == NO_TERM)
            table_intern(compiler->scratch, &join->runs, &top, sizeof top, &is_new);
        if (!is_new)
            continue;
        Instruction run = outline_step(&join->outline, op_run);
        run.value = top;
        VECTOR_PUSH(compiler->scratch, &join->run_slots, compiler_emit(compiler, run, 2));
    }
}

static bool is_keyed(const Compiler *compiler, Term item)
{
    const Symbol *top = term_symbol(compiler->heap, item);
    return analysis_is_free(top) && top->arity > 0;
}

// The op_search_on for `item`, which goes after an op_search.
static Instruction search_step(Compiler *compiler, const Join *join, Term item)
{
    const Symbol *top = term_symbol(compiler->heap, item);
    Instruction search =
        compiler_attach(compiler, outline_step(&join->outline, op_search_on), &join->taken);
    search.value = top->role == ROLE_VARIABLE ? ANY_SYMBOL : top->id;
    search.extra = analysis_is_free(top) ? top->arity : 0;
    if (is_keyed(compiler, item))
        search.in[1] = known_value(compiler, term_node(item)->arguments[0]);
    uint32_t run = table_find(&join->runs, &top->id, sizeof top->id);
    search.in[2] = run == TABLE_ABSENT ? NO_SLOT : join->run_slots.items[run];
    return search;
}

// Once an element's key is known, makes sure that its partners are there before looking inside it.
static void probe_partners(Compiler *compiler, const Join *join, Term key)
{
    VECTOR_EACH (partner, &join->elements) {
        if (!is_keyed(compiler, *partner) || term_node(*partner)->arguments[0] != key)
            continue;
        Checkpoint scope = compiler_open(compiler);
        Instruction probe = search_step(compiler, join, *partner);
        probe.extra = 0;
        compiler_emit(compiler, outline_step(&join->outline, op_search), 0);
        compiler_emit(compiler, probe, 2);
        compiler_close(compiler, scope);
    }
}

static bool has_inner_choice(const Compiler *compiler, const Goals *arguments)
{
    VECTOR_EACH (argument, arguments)
        if (term_symbol(compiler->heap, argument->pattern)->axioms & (AXIOM_ASSOC | AXIOM_COMM))
            return true;
    return false;
}

static bool search_for(Compiler *compiler, Join *join, Term item)
{
    Instruction search = search_step(compiler, join, item);
    Label next = compiler_label(compiler);
    compiler_emit(compiler, outline_step(&join->outline, op_search), 0);
    compiler_place(compiler, next);
    Slot position = compiler_emit(compiler, search, 2 + search.extra);
    compiler->fail = next;
    VECTOR_PUSH(compiler->scratch, &join->taken, position);

    Goal element = {position + 1, item, join->outline.goal.is_lazy,
                    outline_element_bound(compiler, &join->outline)};
    if (!analysis_is_free(term_symbol(compiler->heap, item)))
        return compile_goals(compiler, &element, 1);
    Goals arguments = {0};
    compile_subgoals(compiler, element, position + 2, &arguments);
    size_t matched = search.in[1] != NO_SLOT;
    if (!matched && has_inner_choice(compiler, &arguments) &&
        term_is_variable(compiler->heap, arguments.items[0].pattern)) {
        Goal key = arguments.items[matched++];
        compiler_learn(
            compiler, key.pattern,
            (Known){.value = NO_SLOT, .binding = key.slot, .may_be_pending = key.is_lazy});
        probe_partners(compiler, join, key.pattern);
        if (!compile_is_below(compiler, key.bound, term_sort(compiler->heap, key.pattern)))
            compile_sort_test(compiler, key.slot, term_sort(compiler->heap, key.pattern));
    }
    return arguments.count == matched ||
           compile_goals(compiler, arguments.items + matched, arguments.count - matched);
}

static bool take_element(Compiler *compiler, Join *join, Term item)
{
    Slot known = known_value(compiler, item);
    if (known == NO_SLOT)
        return search_for(compiler, join, item);
    Instruction find =
        compiler_attach(compiler, outline_step(&join->outline, op_find), &join->taken);
    find.in[1] = known;
    VECTOR_PUSH(compiler->scratch, &join->taken, compiler_emit(compiler, find, 1));
    return true;
}

// What is known goes first, since that leaves the order of solutions as it is.
static Term pick_element(Compiler *compiler, Terms *elements)
{
    size_t best = 0;
    for (size_t i = elements->count; i-- > 0;) {
        Term item = elements->items[i];
        if (term_is_variable(compiler->heap, item) ? compiler_is_bound(compiler, item)
                                                   : compiler_constant(compiler, item) != NO_TERM)
            best = i;
    }
    Term picked = elements->items[best];
    for (elements->count--; best < elements->count; best++)
        elements->items[best] = elements->items[best + 1];
    return picked;
}

// With extension, a collector could leave elements over. It need not, if taking them all can
// neither fail nor change what comes of the clause; an equation wants the first solution only.
static bool may_take_all(const Compiler *compiler, const Outline *outline, Term collector)
{
    const Clause *clause = compiler->clause;
    if (!analysis_is_closed(compiler->signature, outline->symbol,
                            term_sort(compiler->heap, collector)))
        return false;
    if (clause->statement && clause->statement->form == STATEMENT_EQUATION &&
        clause->pattern->is_greedy)
        return analysis_occurrences(clause->left, collector) == 1 &&
               analysis_occurrences_in_condition(clause, collector) == 0;
    return analysis_passes_through(compiler->heap, clause, outline->symbol, collector,
                                   clause->right);
}

// The general matcher's first guess for a collector that is not the last: the first element left.
static bool guess_one(Compiler *compiler, Join *join, Term collector)
{
    Instruction search = search_step(compiler, join, collector);
    compiler_emit(compiler, outline_step(&join->outline, op_search), 0);
    VECTOR_PUSH(compiler->scratch, &join->taken, compiler_emit(compiler, search, 2));
    Goal goal = {VECTOR_LAST(&join->taken) + 1, collector, .is_lazy = join->outline.goal.is_lazy};
    return compile_goals(compiler, &goal, 1);
}

static bool guess_collectors(Compiler *compiler, Join *join)
{
    const Terms *collectors = &join->collectors;
    for (size_t i = 0; i < collectors->count; i++)
        if (compiler_is_bound(compiler, collectors->items[i]) ||
            outline_least_length(compiler, join->outline.symbol, collectors->items[i]) == 0 ||
            (i > 0 && collectors->items[i] == collectors->items[i - 1]))
            return false;
    if (!compiler_guess(compiler))
        return false;
    for (size_t i = 0; i + 1 < collectors->count; i++)
        if (!guess_one(compiler, join, collectors->items[i]))
            return false;
    return true;
}

static bool is_variable_twice(const Compiler *compiler, const Outline *outline)
{
    return outline->count == 2 && outline->shortest == 2 &&
           outline->items[0] == outline->items[1] &&
           term_is_variable(compiler->heap, outline->items[0]);
}

// As in the equation of idempotence. The general matcher's first guess is the first element that
// repeats or, for a collector that nothing else constrains, one of every pair.
static bool guess_repeat(Compiler *compiler, const Outline *outline, Leftover *leftover)
{
    Slot first = compiler_emit(compiler, outline_step(outline, op_find_repeat), 3);
    Goal goal = {first + 2, outline->items[0], .is_lazy = outline->goal.is_lazy};
    Slot positions[] = {first, first + 1};
    leftover->rest =
        compiler_attach(compiler, outline_step(outline, op_rest), &(Slots){positions, 2, 2});
    if (outline->collectors > 0) {
        Instruction take = outline_step(outline, op_take_pairs);
        goal = (Goal){compiler_emit(compiler, take, 2), goal.pattern, .is_lazy = true};
        leftover->before = (Instruction){.run = op_move, .in = {goal.slot + 1}};
        leftover->rest = outline_step(outline, op_load); // of NO_TERM
    }
    return (outline->collectors == 0 || compiler->clause->pattern->is_greedy) &&
           compiler_guess(compiler) && compile_goals(compiler, &goal, 1);
}

static bool take_elements(Compiler *compiler, Join *join, bool extends)
{
    const Outline *outline = &join->outline;
    if (extends && join->collectors.count > 0 &&
        (join->collectors.count > 1 || !may_take_all(compiler, outline, join->collectors.items[0])))
        return false;
    bool is_exact = outline->collectors == 0 && !extends;
    if (is_exact || outline->shortest > join->elements.count)
        outline_test_length(compiler, outline, is_exact);
    if (join->elements.count > 1)
        find_runs(compiler, join);
    while (join->elements.count > 0)
        if (!take_element(compiler, join, pick_element(compiler, &join->elements)))
            return false;
    return outline->collectors <= 1 || guess_collectors(compiler, join);
}

bool compile_multiset(Compiler *compiler, Goal goal, Leftover *leftover)
{
    Join join = {.outline = outline_of(compiler, goal)};
    const Outline *outline = &join.outline;
    if (leftover && compiler->fallback != NO_LABEL && is_variable_twice(compiler, outline))
        return guess_repeat(compiler, outline, leftover);
    Terms items = analysis_ordered_items(compiler->scratch, compiler->clause, goal.pattern);
    VECTOR_EACH (item, &items) {
        bool collects = outline_is_collector(compiler, outline, *item);
        Terms *group = collects ? &join.collectors : &join.elements;
        VECTOR_PUSH(compiler->scratch, group, *item);
    }
    if (!outline->is_regular || !take_elements(compiler, &join, leftover))
        return false;

    Instruction rest = compiler_attach(compiler, outline_step(outline, op_rest), &join.taken);
    if (join.collectors.count == 0) {
        if (leftover)
            leftover->rest = rest;
        return true;
    }
    Term collector = VECTOR_LAST(&join.collectors);
    Instruction shortcut = rest;
    shortcut.run = op_test_rest;
    shortcut.value = term_sort(compiler->heap, collector);
    outline_bind_collector(compiler, outline, collector, rest, shortcut);
    if (leftover)
        leftover->bound = term_sort(compiler->heap, collector);
    return true;
}

void compile_filters(Compiler *compiler, Goal goal)
{
    const Symbol *symbol = term_symbol(compiler->heap, goal.pattern);
    if (!analysis_has_plans(compiler->code->program, symbol) || !analysis_is_multiset(symbol))
        return;
    Outline outline = outline_of(compiler, goal);
    for (uint32_t i = 0; outline.is_regular && i < outline.count; i++) {
        Term item = outline.items[i];
        if (i > 0 && item == outline.items[i - 1] && outline_least_length(compiler, symbol, item)) {
            compiler_emit(compiler, outline_step(&outline, op_find_repeat), 3);
        } else if (!term_is_variable(compiler->heap, item)) {
            Instruction test = outline_step(&outline, op_run);
            test.value = term_symbol_id(compiler->heap, item);
            compiler_emit(compiler, test, 2);
        }
    }
}
