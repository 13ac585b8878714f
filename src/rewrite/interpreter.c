// Reduction by the definitions: a symbol's strategy says when its arguments are evaluated and when
// its equations are tried, and memberships are applied to the normal form.
#include "rewrite/interpreter.h"

#include "base/guard.h"
#include "rewrite/application.h"
#include "rewrite/collector.h"
#include "rewrite/memo.h"
#include "rewrite/observer.h"
#include "rewrite/sharing.h"

#define ALL_ARGUMENTS UINT32_MAX

// A term on its way through its symbol's strategy.
typedef struct {
    Sharing *sharing;
    Engine *engine;
    const Symbol *symbol;
    Term term;
    bool is_replaced;   // `term` is now another one, whose own strategy is yet to begin
    bool keeps_sharing; // and it is made of the subterms that were there
    Term memo_key;      // under which to remember the normal form, or NO_TERM
} Redex;

static void replace(Redex *redex, Term term, bool keeps_sharing)
{
    redex->term = term;
    redex->is_replaced = true;
    redex->keeps_sharing = keeps_sharing;
}

// `argument` counts from 0.
static void evaluate_arguments(Redex *redex, uint32_t argument)
{
    if (!(term_node(redex->term)->form & NODE_PENDING_BELOW))
        return;
    Engine *engine = redex->engine;
    Children old = place_children(engine->heap, redex->term);
    Term *values = place_copy_children(engine->heap, old);
    Focus focus = observer_focus(engine);
    Place place = {focus.place, redex->term, {values, old.count}, 0};
    observer_refocus(engine, (Focus){&place, focus.condition_depth});
    bool takes_all =
        argument == ALL_ARGUMENTS || redex->symbol->axioms & (AXIOM_ASSOC | AXIOM_COMM);
    for (; place.position < old.count; place.position++)
        if (takes_all || place.position == argument)
            values[place.position] = interpreter_evaluate(redex->sharing, values[place.position]);
    observer_refocus(engine, focus);
    redex->term = place_rebuild(engine->heap, redex->term, place.children);
    bool has_collapsed = !term_is_pending(redex->term) ||
                         term_symbol_id(engine->heap, redex->term) != redex->symbol->id ||
                         redex->term == values[0] || redex->term == values[old.count - 1];
    if (has_collapsed)
        replace(redex, redex->term, true);
}

static bool recall(Redex *redex)
{
    Engine *engine = redex->engine;
    Term key = memo_key(engine->memo, redex->term);
    Term result = memo_find(engine->memo, key);
    if (result == NO_TERM) {
        redex->memo_key = key;
        return false;
    }
    observer_step(engine, (Step){.cause = STEP_MEMO, .redex = redex->term, .result = result});
    replace(redex, result, false);
    return true;
}

static void try_equations(Redex *redex, const Clauses *equations, bool is_last_chance)
{
    Engine *engine = redex->engine;
    redex->term = application_sort_children(engine, redex->term);
    bool has_true_sort = false;
    VECTOR_EACH (equation, equations) {
        if ((*equation)->statement->is_owise && !is_last_chance)
            break;
        if (!has_true_sort && pattern_may_collapse((*equation)->pattern)) {
            redex->term = interpreter_apply_memberships(engine, redex->term);
            has_true_sort = true; // a variable may now be asked to take the whole term
        }
        Term result = NO_TERM;
        if (interpreter_apply_rule(engine, *equation, redex->term, false, application_keep_first,
                                   &result)) {
            replace(redex, result, false);
            return;
        }
    }
}

static void try_top(Redex *redex, bool is_last_chance)
{
    const Definition *definition = &redex->engine->program->definitions[redex->symbol->id];
    if (redex->symbol->is_memo && recall(redex))
        return;
    if (definition->builtin && !definition->builtin->is_rule) {
        Term result = application_of_builtin(redex->engine, definition->builtin, redex->term);
        if (result != NO_TERM) {
            replace(redex, result, true);
            return;
        }
    }
    if (definition->equations.count > 0 || is_last_chance)
        try_equations(redex, &definition->equations, is_last_chance);
}

// Leaves a normal form in the redex, or else what replaces it.
static void follow_strategy(Redex *redex)
{
    const Indices *strategy = &redex->symbol->strategy;
    if (strategy->count == 0)
        evaluate_arguments(redex, ALL_ARGUMENTS);
    for (size_t i = 0; i + 1 < strategy->count && !redex->is_replaced; i++) {
        if (strategy->items[i] == 0)
            try_top(redex, false);
        else
            evaluate_arguments(redex, strategy->items[i] - 1);
    }
    if (!redex->is_replaced)
        try_top(redex, true);
    if (redex->is_replaced)
        return;
    Heap *heap = redex->engine->heap;
    Term normal = term_settle(heap, redex->term, NODE_PENDING, term_sort(heap, redex->term));
    redex->term = interpreter_apply_memberships(redex->engine, normal);
}

static Term finish(Engine *engine, Term term);

// Goes on until the term is normal, or an equation has replaced it with one that shares nothing.
static Term advance(Sharing *sharing, Term term)
{
    Engine *engine = sharing->engine;
    for (;;) {
        engine_poll(engine);
        Redex redex = {sharing, engine, term_symbol(engine->heap, term), term, .memo_key = NO_TERM};
        follow_strategy(&redex);
        term = redex.term;
        if (redex.memo_key != NO_TERM) {
            term = store_intern(engine->heap->store, finish(engine, term));
            memo_add(engine->memo, redex.memo_key, term);
            return term;
        }
        if (!term_is_pending(term) || !redex.keeps_sharing || !engine_is_watched(engine))
            return term;
        Term known = sharing_find(sharing, term);
        if (known != NO_TERM)
            return known;
    }
}

// The normal form of what an equation has made.
static Term finish(Engine *engine, Term term)
{
    guard_check_depth();
    if (!engine_is_watched(engine))
        return term_is_pending(term) ? engine_reduce(engine, term) : term;
    Collector collector = collector_start(engine);
    while (term_is_pending(term)) {
        Sharing sharing = {.engine = engine};
        term = advance(&sharing, term);
        sharing_end(&sharing);
        if (term_is_pending(term) || term_is_interned(term))
            collector_poll(&collector, engine, &term, 1);
    }
    return term;
}

Term interpreter_evaluate(Sharing *sharing, Term term)
{
    if (!term_is_pending(term))
        return term;
    Term value = sharing_find(sharing, term);
    if (value != NO_TERM)
        return value;
    guard_check_depth();
    Engine *engine = sharing->engine;
    value = finish(engine, engine_is_watched(engine) ? advance(sharing, term) : term);
    sharing_add(sharing, term, value);
    return value;
}

Term interpreter_reduce(Engine *engine, Term term)
{
    if (!term_is_pending(term))
        return term;
    Sharing sharing = {.engine = engine};
    term = advance(&sharing, term);
    sharing_end(&sharing);
    return finish(engine, term);
}
