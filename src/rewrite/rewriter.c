#include "rewrite/rewriter.h"

#include "rewrite/collector.h"
#include "rewrite/successors.h"

typedef struct {
    Engine *engine;
    Turns *turns;
    Term result;
} Choice;

static bool rewrite_at(void *context, const Place *place, Term subterm, bool lazily)
{
    Choice *choice = context;
    Term result = turns_rewrite(choice->turns, choice->engine, subterm, lazily);
    if (result != NO_TERM)
        choice->result = place_fill(choice->engine->heap, place, result);
    return result != NO_TERM;
}

Term rewriter_run(Engine *engine, Turns *turns, Term term, uint64_t limit)
{
    Collector collector = collector_start(engine);
    Choice choice = {engine, turns, NO_TERM};
    for (; limit > 0 && successors_visit(engine, term, rewrite_at, &choice); limit--) {
        engine_poll(engine);
        term = engine_reduce(engine, choice.result);
        collector_poll(&collector, engine, &term, 1);
    }
    return term;
}
