#include "builtin/moves.h"

#include "base/guard.h"
#include "rewrite/successors.h"
#include "term/order.h"

typedef struct {
    Engine *engine;
    Term target;
    uint32_t wanted, next;
    RewriteSink sink;
    void *context;
} MoveSearch;

static bool try_move(void *context, const Rewrite *rewrite)
{
    MoveSearch *search = context;
    uint32_t move = search->next++;
    if (search->wanted != ANY_MOVE && search->wanted != move)
        return false;
    Engine *engine = search->engine;
    if (!term_equal(engine->heap, engine_reduce(engine, rewrite->result), search->target))
        return false;
    search->sink(search->context, rewrite);
    return true;
}

typedef struct {
    Engine *engine;
    Term state;
    RewriteSink sink;
    void *context;
    bool has_stopped;
} Offer;

static void make_offer(void *context)
{
    Offer *offer = context;
    Nursery *nursery = offer->engine->heap->nursery;
    Term mark = nursery->top;
    offer->has_stopped = successors_each(offer->engine, offer->state, offer->sink, offer->context);
    nursery_release(nursery, mark);
}

bool moves_each(Engine *engine, Term state, RewriteSink sink, void *context)
{
    const Settings *settings = engine->settings;
    uint64_t rewrites = engine->rewrites;
    Settings unwatched = *settings;
    unwatched.observer = NULL;
    engine->settings = &unwatched;
    Offer offer = {engine, state, sink, context, false};
    Status status = guard_run(make_offer, &offer);
    engine->settings = settings;
    engine->rewrites = rewrites;
    if (status != STATUS_OK)
        guard_fail(status);
    return offer.has_stopped;
}

bool moves_find(Engine *engine, Term source, Term target, uint32_t move, RewriteSink sink,
                void *context)
{
    MoveSearch search = {engine, target, move, 0, sink, context};
    return moves_each(engine, source, try_move, &search);
}

static bool stop(void *context, const Rewrite *rewrite)
{
    (void)context, (void)rewrite;
    return true;
}

bool moves_none(Engine *engine, Term state)
{
    return !moves_each(engine, state, stop, NULL);
}
