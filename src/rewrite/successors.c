#include "rewrite/successors.h"

#include "match/scratch.h"
#include "rewrite/inert.h"
#include "rewrite/observer.h"

// A position that waits for its turn.
typedef struct Visit {
    struct Visit *next;
    const Place *place; // NULL for the root, or else `own`
    Place own;
    Term subterm;
    bool lazily;
} Visit;

// Returns the new end of the queue.
static Visit *enqueue_children(Engine *engine, Quiet *quiet, const Visit *parent, Visit *last)
{
    Heap *heap = engine->heap;
    const Symbol *symbol = term_symbol(heap, parent->subterm);
    Children children = place_children(heap, parent->subterm);
    for (uint32_t i = 0; i < children.count; i++) {
        Term child = children.items[i];
        if (place_is_frozen(symbol, i) || inert_throughout(engine, child) ||
            (quiet && quiet_throughout(quiet, child)))
            continue;
        if (i > 0 && (symbol->axioms & AXIOM_COMM) && child == children.items[i - 1])
            continue;
        Visit *visit = scratch_allocate(heap->nursery, sizeof *visit);
        *visit = (Visit){
            .place = &visit->own,
            .own = {parent->place, parent->subterm, children, i},
            .subterm = child,
            .lazily = parent->lazily || !place_is_eager(symbol, i),
        };
        last = last->next = visit;
    }
    return last;
}

bool successors_visit(Engine *engine, Term state, Quiet *quiet, PlaceVisitor visit, void *context)
{
    Term mark = engine->heap->nursery->top;
    Focus focus = observer_focus(engine);
    Visit root = {.subterm = state};
    Visit *last = &root;
    bool stopped = false;
    for (const Visit *at = &root; at && !stopped; at = at->next) {
        observer_refocus(engine, (Focus){at->place, focus.condition_depth});
        stopped = visit(context, at->place, at->subterm, at->lazily);
        if (!stopped)
            last = enqueue_children(engine, quiet, at, last);
    }
    observer_refocus(engine, focus);
    if (!stopped)
        nursery_release(engine->heap->nursery, mark);
    return stopped;
}

typedef struct {
    Engine *engine;
    RewriteSink sink;
    void *context;
    const Place *place;
} Offer;

static bool offer_whole(void *context, const Rewrite *rewrite)
{
    const Offer *offer = context;
    Engine *engine = offer->engine;
    Rewrite whole = *rewrite;
    whole.result = place_fill(engine->heap, offer->place, rewrite->result);
    whole.depth = 0;
    for (const Place *place = offer->place; place; place = place->outer)
        whole.depth++;
    Focus focus = observer_focus(engine);
    observer_refocus(engine, (Focus){NULL, focus.condition_depth});
    bool stopped = offer->sink(offer->context, &whole);
    observer_refocus(engine, focus);
    return stopped;
}

static bool apply_rules(void *context, const Place *place, Term subterm, bool lazily)
{
    Offer *offer = context;
    Engine *engine = offer->engine;
    offer->place = place;
    VECTOR_EACH (rule, &engine->program->definitions[term_symbol_id(engine->heap, subterm)].rules)
        if (engine_apply_rule(engine, *rule, subterm, lazily, offer_whole, offer))
            return true;
    return false;
}

bool successors_each(Engine *engine, Term state, RewriteSink sink, void *context)
{
    return successors_visit(engine, state, NULL, apply_rules,
                            &(Offer){engine, sink, context, NULL});
}
