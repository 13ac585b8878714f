// Plans for matching lists and multisets.
//
// A multiset's plan is a join: elements that are known are found, the others are searched for by
// top symbol and first argument, and the one collector is what remains. A list's plan reads the
// elements at fixed distances from its ends, and loops over the lengths of all collectors but the
// last. A collector is made only where its value is needed.
#include "rewrite/compiler.h"

#include "rewrite/analysis.h"
#include "term/build.h"

typedef struct {
    Goal goal;
    const Symbol *symbol;
    const Term *items;
    uint32_t count;
    uint32_t collectors;
    uint32_t shortest; // the least length that can match
    bool is_regular;   // every item is an element or a collector
} Outline;

static uint32_t least_length(const Compiler *compiler, const Symbol *symbol, Term item)
{
    const Heap *heap = compiler->heap;
    return !term_is_variable(heap, item) ||
           !analysis_admits_identity(heap, symbol, term_sort(heap, item));
}

static Outline outline_of(Compiler *compiler, Goal goal)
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
        outline.shortest += least_length(compiler, outline.symbol, outline.items[i]);
        outline.is_regular &= item != ITEM_IRREGULAR;
    }
    return outline;
}

static bool is_collector(const Compiler *compiler, const Outline *outline, Term item)
{
    return analysis_item(compiler->heap, outline->symbol, item) == ITEM_COLLECTOR;
}

static Instruction step(const Outline *outline, Operation *operation)
{
    return (Instruction){
        .run = operation, .symbol = outline->symbol, .in = {outline->goal.slot, NO_SLOT, NO_SLOT}};
}

static Slot test_length(Compiler *compiler, const Outline *outline, bool is_exact)
{
    Instruction test = step(outline, op_length);
    test.value = outline->shortest;
    test.extra = is_exact ? outline->shortest : UINT32_MAX;
    return compiler_emit(compiler, test, 1);
}

// `recipe` makes the collector, and `shortcut` tests its sort without making it.
static void bind_collector(Compiler *compiler, const Outline *outline, Term collector,
                           Instruction recipe, Instruction shortcut)
{
    if (compiler_is_bound(compiler, collector)) {
        Goal again = {compiler_emit(compiler, recipe, 1), collector, false};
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
    else if (sort != outline->symbol->kind)
        compiler_emit(compiler, shortcut, 0);
    compile_flush_sort_tests(compiler);
}

// The slot of a term whose value is known already, or NO_SLOT.
static Slot known_value(Compiler *compiler, Term term)
{
    if (term_is_variable(compiler->heap, term))
        return compiler_is_bound(compiler, term) ? compile_binding(compiler, term) : NO_SLOT;
    Term constant = compiler_constant(compiler, term);
    return constant == NO_TERM ? NO_SLOT : compiler_load(compiler, constant);
}

static bool search_for(Compiler *compiler, const Outline *outline, Term item, Slots *taken)
{
    const Symbol *top = term_symbol(compiler->heap, item);
    bool is_unpacked = analysis_is_free(top);
    Instruction search = compiler_attach(compiler, step(outline, op_search_on), taken);
    search.value = top->role == ROLE_VARIABLE ? ANY_SYMBOL : top->id;
    search.extra = is_unpacked ? top->arity : 0;
    if (search.extra > 0)
        search.in[1] = known_value(compiler, term_node(item)->arguments[0]);

    Label next = compiler_label(compiler);
    compiler_emit(compiler, step(outline, op_search), 0);
    compiler_place(compiler, next);
    Slot position = compiler_emit(compiler, search, 2 + search.extra);
    compiler->fail = next;
    VECTOR_PUSH(compiler->scratch, taken, position);

    Goal element = {position + 1, item, outline->goal.is_lazy};
    if (!is_unpacked)
        return compile_goals(compiler, &element, 1);
    Goals arguments = {0};
    compile_subgoals(compiler, element, position + 2, &arguments);
    size_t matched = search.in[1] != NO_SLOT;
    return arguments.count == matched ||
           compile_goals(compiler, arguments.items + matched, arguments.count - matched);
}

static bool take_element(Compiler *compiler, const Outline *outline, Term item, Slots *taken)
{
    Slot known = known_value(compiler, item);
    if (known == NO_SLOT)
        return search_for(compiler, outline, item, taken);
    Instruction find = compiler_attach(compiler, step(outline, op_find), taken);
    find.in[1] = known;
    VECTOR_PUSH(compiler->scratch, taken, compiler_emit(compiler, find, 1));
    return true;
}

// Lower goes first. Apart from what is known, this is the general matcher's order, which decides
// the order of solutions.
static int urgency(Compiler *compiler, Term item)
{
    if (term_is_variable(compiler->heap, item))
        return compiler_is_bound(compiler, item) ? 0 : 2;
    return compiler_constant(compiler, item) != NO_TERM ? 0 : 1;
}

static Term pick_element(Compiler *compiler, Terms *elements)
{
    size_t best = 0;
    for (size_t i = 1; i < elements->count && urgency(compiler, elements->items[best]) > 0; i++)
        if (urgency(compiler, elements->items[i]) < urgency(compiler, elements->items[best]))
            best = i;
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
    if (clause->statement && clause->statement->form == STATEMENT_EQUATION)
        return analysis_occurrences(clause->left, collector) == 1 &&
               analysis_occurrences_in_condition(clause, collector) == 0;
    return analysis_passes_through(compiler->heap, clause, outline->symbol, collector,
                                   clause->right);
}

bool compile_multiset(Compiler *compiler, Goal goal, Leftover *leftover)
{
    Outline outline = outline_of(compiler, goal);
    if (!outline.is_regular || outline.collectors > 1)
        return false;
    Terms elements = {0};
    Term collector = NO_TERM;
    for (uint32_t i = 0; i < outline.count; i++) {
        if (is_collector(compiler, &outline, outline.items[i]))
            collector = outline.items[i];
        else
            VECTOR_PUSH(compiler->scratch, &elements, outline.items[i]);
    }
    if (leftover && collector != NO_TERM && !may_take_all(compiler, &outline, collector))
        return false;

    bool is_exact = collector == NO_TERM && !leftover;
    if (is_exact || outline.shortest > elements.count)
        test_length(compiler, &outline, is_exact);
    Slots taken = {0};
    while (elements.count > 0)
        if (!take_element(compiler, &outline, pick_element(compiler, &elements), &taken))
            return false;

    Instruction rest = compiler_attach(compiler, step(&outline, op_rest), &taken);
    if (collector != NO_TERM) {
        Instruction shortcut = rest;
        shortcut.run = op_test_rest;
        shortcut.value = term_sort(compiler->heap, collector);
        bind_collector(compiler, &outline, collector, rest, shortcut);
    }
    if (leftover && collector != NO_TERM)
        leftover->bound = term_sort(compiler->heap, collector);
    else if (leftover)
        leftover->rest = rest;
    return true;
}

// A place in a list: the number in a slot, or 0 for NO_SLOT, plus an offset, which wraps around.
typedef struct {
    Slot slot;
    uint32_t offset;
} Place;

static Instruction step_at(const Outline *outline, Operation *operation, Place place)
{
    Instruction instruction = step(outline, operation);
    instruction.in[1] = place.slot;
    instruction.value = place.offset;
    return instruction;
}

// Loops over the ends from `first` to `last`.
static Place choose_end(Compiler *compiler, const Outline *outline, Place first, Place last)
{
    first.offset--;
    Slot end = compiler_emit(compiler, step_at(outline, op_place, first), 1);
    Label next = compiler_label(compiler);
    compiler_place(compiler, next);
    compiler_emit(compiler, step_at(outline, op_advance, last), 0);
    VECTOR_LAST(&compiler->drafts).instruction.to = end;
    compiler->fail = next;
    return (Place){end, 0};
}

typedef struct {
    Term collector;
    Instruction slice;
} Segment;

static Instruction slice(const Outline *outline, Place start, Place end)
{
    Instruction instruction = step_at(outline, op_slice, start);
    instruction.in[2] = end.slot;
    instruction.extra = end.offset;
    return instruction;
}

// The general matcher divides a gap between neighbouring collectors last, which is the order of
// the loops here only if there is no other choice. The two ends of an extension are collectors.
static bool splits_in_order(const Compiler *compiler, const Outline *outline, bool extends)
{
    if (!extends && outline->collectors <= 2)
        return true;
    bool follows_collector = extends;
    for (uint32_t i = 0; i < outline->count; i++) {
        bool collects = is_collector(compiler, outline, outline->items[i]);
        if (collects && follows_collector)
            return false;
        follows_collector = collects;
    }
    return !(extends && follows_collector);
}

bool compile_list(Compiler *compiler, Goal goal, Leftover *leftover)
{
    Outline outline = outline_of(compiler, goal);
    if (!outline.is_regular || !splits_in_order(compiler, &outline, leftover))
        return false;
    Slot length = test_length(compiler, &outline, outline.collectors == 0 && !leftover);
    VECTOR(Segment) segments = {0};
    Place place = {NO_SLOT, 0};
    uint32_t needed = outline.shortest; // by the items after this one
    if (leftover) {
        place = choose_end(compiler, &outline, place, (Place){length, -needed});
        leftover->before = slice(&outline, (Place){NO_SLOT, 0}, place);
    }
    for (uint32_t i = 0; i < outline.count; i++) {
        Term item = outline.items[i];
        uint32_t least = least_length(compiler, outline.symbol, item);
        needed -= least;
        if (!is_collector(compiler, &outline, item)) {
            Slot slot = compiler_emit(compiler, step_at(&outline, op_element, place), 1);
            if (!compile_goals(compiler, &(Goal){slot, item, outline.goal.is_lazy}, 1))
                return false;
            place.offset++;
            continue;
        }
        Place end = {length, -needed};
        if (leftover || segments.count + 1 < outline.collectors)
            end = choose_end(compiler, &outline, (Place){place.slot, place.offset + least}, end);
        VECTOR_PUSH(compiler->scratch, &segments, (Segment){item, slice(&outline, place, end)});
        place = end;
    }
    if (leftover)
        leftover->rest = slice(&outline, place, (Place){length, 0});
    VECTOR_EACH (segment, &segments) {
        Instruction shortcut = segment->slice;
        shortcut.run = op_test_slice;
        shortcut.in[3] = term_sort(compiler->heap, segment->collector);
        bind_collector(compiler, &outline, segment->collector, segment->slice, shortcut);
    }
    return true;
}

bool compile_list_is_determined(Compiler *compiler, Term pattern)
{
    const Symbol *symbol = term_symbol(compiler->heap, pattern);
    return (symbol->axioms & AXIOM_ASSOC) && !analysis_is_multiset(symbol) &&
           outline_of(compiler, (Goal){.pattern = pattern}).collectors <= 1;
}

void compile_filters(Compiler *compiler, Goal goal)
{
    const Symbol *symbol = term_symbol(compiler->heap, goal.pattern);
    if (!analysis_has_plans(compiler->code->program, symbol) || !analysis_is_multiset(symbol))
        return;
    Outline outline = outline_of(compiler, goal);
    for (uint32_t i = 0; outline.is_regular && i < outline.count; i++) {
        Term item = outline.items[i];
        if (i > 0 && item == outline.items[i - 1] && least_length(compiler, symbol, item)) {
            compiler_emit(compiler, step(&outline, op_has_repeats), 0);
        } else if (!term_is_variable(compiler->heap, item)) {
            Instruction test = step(&outline, op_has_symbol);
            test.value = term_symbol_id(compiler->heap, item);
            compiler_emit(compiler, test, 0);
        }
    }
}
