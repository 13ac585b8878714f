#include "builtin/moves.h"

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

static bool offer_moves(Engine *engine, Term state, RewriteSink sink, void *context)
{
    Term mark = engine->heap->nursery->top;
    bool stopped = successors_each(engine, state, sink, context);
    nursery_release(engine->heap->nursery, mark);
    return stopped;
}

bool moves_find(Engine *engine, Term source, Term target, uint32_t move, RewriteSink sink,
                void *context)
{
    MoveSearch search = {engine, target, move, 0, sink, context};
    return offer_moves(engine, source, try_move, &search);
}

static bool stop(void *context, const Rewrite *rewrite)
{
    (void)context, (void)rewrite;
    return true;
}

bool moves_none(Engine *engine, Term state)
{
    return !offer_moves(engine, state, stop, NULL);
}
