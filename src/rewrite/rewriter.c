#include "rewrite/rewriter.h"

#include "rewrite/collector.h"
#include "rewrite/successors.h"

typedef struct {
    Engine *engine;
    Turns *turns;
    Quiet quiet;
    Term result;
} Rewriter;

static bool rewrite_at(void *context, const Place *place, Term subterm, bool lazily)
{
    Rewriter *rewriter = context;
    Term result = quiet_at_top(&rewriter->quiet, subterm)
                      ? NO_TERM
                      : turns_rewrite(rewriter->turns, rewriter->engine, subterm, lazily);
    if (result == NO_TERM)
        quiet_note_failure(&rewriter->quiet, subterm);
    else
        rewriter->result = place_fill(rewriter->engine->heap, place, result);
    return result != NO_TERM;
}

Term rewriter_run(Engine *engine, Turns *turns, Term term, uint64_t limit)
{
    Arena *scratch = arena_create(engine->scratch);
    Collector collector = collector_start(engine);
    Rewriter rewriter = {engine, turns, quiet_start(scratch, engine), NO_TERM};
    while (limit-- > 0 && successors_visit(engine, term, &rewriter.quiet, rewrite_at, &rewriter)) {
        engine_poll(engine);
        term = engine_reduce(engine, rewriter.result);
        if (collector_poll(&collector, engine, &term, 1))
            quiet_forget(&rewriter.quiet, collector.mark);
    }
    arena_destroy(scratch);
    return term;
}
