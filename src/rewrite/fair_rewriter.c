// A pass is a walk on an explicit stack, so that it can stop anywhere and go on later.
#include "rewrite/rewriter.h"

#include "match/scratch.h"
#include "rewrite/collector.h"
#include "rewrite/interpreter.h"
#include "rewrite/objects.h"
#include "rewrite/observer.h"
#include "rewrite/quiet.h"

// A term whose children are being visited. They lie together in the rewriter's `terms`.
typedef struct {
    size_t parent, first; // positions in `terms`
    uint32_t count;
    uint32_t position; // the child in hand
    bool lazily;       // the parent lies in a lazy argument
    bool has_changed;
} Level;

struct FairRewriter {
    Arena *arena;
    Engine *engine;
    Turns *turns;
    Quiet quiet;
    Terms terms; // the root, and then the children of each level
    VECTOR(Level) levels;
    uint64_t allowance;
    uint64_t steps_left; // at the position in hand, whose children have been visited
    bool has_progressed; // in this pass
};

static Term *current(const FairRewriter *rewriter)
{
    if (rewriter->levels.count == 0)
        return rewriter->terms.items;
    const Level *level = &VECTOR_LAST(&rewriter->levels);
    return &rewriter->terms.items[level->first + level->position];
}

static const Symbol *symbol_above(const FairRewriter *rewriter, const Level *level)
{
    return term_symbol(rewriter->engine->heap, rewriter->terms.items[level->parent]);
}

static bool is_lazy(const FairRewriter *rewriter)
{
    if (rewriter->levels.count == 0)
        return false;
    const Level *level = &VECTOR_LAST(&rewriter->levels);
    return level->lazily || !place_is_eager(symbol_above(rewriter, level), level->position);
}

// The place of the position in hand, laid out in the nursery.
static const Place *current_place(const FairRewriter *rewriter)
{
    const Place *outer = NULL;
    VECTOR_EACH (level, &rewriter->levels) {
        Place *place = scratch_allocate(rewriter->engine->heap->nursery, sizeof *place);
        Children children = {&rewriter->terms.items[level->first], level->count};
        *place = (Place){outer, rewriter->terms.items[level->parent], children, level->position};
        outer = place;
    }
    return outer;
}

static void focus_on_current(const FairRewriter *rewriter)
{
    if (rewriter->engine->settings->observer)
        observer_refocus(rewriter->engine, (Focus){current_place(rewriter), 0});
}

static void replace_current(FairRewriter *rewriter, Term term)
{
    Engine *engine = rewriter->engine;
    *current(rewriter) =
        is_lazy(rewriter) ? interpreter_true_sort(engine, term) : engine_reduce(engine, term);
    if (rewriter->levels.count > 0)
        VECTOR_LAST(&rewriter->levels).has_changed = true;
}

// Moves to the first child from the level's position on in which a rule may apply, if any.
static bool find_child(FairRewriter *rewriter, Level *level)
{
    const Symbol *symbol = symbol_above(rewriter, level);
    for (; level->position < level->count; level->position++) {
        Term child = rewriter->terms.items[level->first + level->position];
        if (!place_is_frozen(symbol, level->position) && !quiet_throughout(&rewriter->quiet, child))
            return true;
    }
    return false;
}

// Goes down to the first position to visit at or below the one in hand.
static void descend(FairRewriter *rewriter)
{
    for (;;) {
        const Term *term = current(rewriter);
        Children children = place_children(rewriter->engine->heap, *term);
        Level level = {
            .parent = (size_t)(term - rewriter->terms.items),
            .first = rewriter->terms.count,
            .count = children.count,
            .lazily = is_lazy(rewriter),
        };
        VECTOR_APPEND(rewriter->arena, &rewriter->terms, children.items, children.count);
        if (!find_child(rewriter, &level)) {
            rewriter->terms.count = level.first;
            return;
        }
        VECTOR_PUSH(rewriter->arena, &rewriter->levels, level);
    }
}

static void ascend(FairRewriter *rewriter)
{
    Level level = VECTOR_POP(&rewriter->levels);
    if (level.has_changed) {
        Children children = {&rewriter->terms.items[level.first], level.count};
        focus_on_current(rewriter);
        replace_current(rewriter,
                        place_rebuild(rewriter->engine->heap, *current(rewriter), children));
    }
    rewriter->terms.count = level.first;
}

// False if a whole pass has found nothing to do.
static bool move_on(FairRewriter *rewriter)
{
    if (rewriter->levels.count == 0) {
        if (!rewriter->has_progressed)
            return false;
        rewriter->has_progressed = false;
        descend(rewriter);
    } else {
        Level *level = &VECTOR_LAST(&rewriter->levels);
        level->position++;
        if (find_child(rewriter, level))
            descend(rewriter);
        else
            ascend(rewriter);
    }
    rewriter->steps_left = rewriter->allowance;
    return true;
}

static Term rewrite_current(FairRewriter *rewriter, Term subject)
{
    Engine *engine = rewriter->engine;
    const Symbol *symbol = term_symbol(engine->heap, subject);
    bool lazily = is_lazy(rewriter);
    bool has_objects = symbol->is_config && (symbol->axioms & AXIOM_ASSOC) && !lazily;
    focus_on_current(rewriter);
    return has_objects ? objects_run_round(engine, rewriter->turns, subject)
                       : turns_rewrite(rewriter->turns, engine, subject, lazily);
}

static bool take_step(FairRewriter *rewriter)
{
    Term subject = *current(rewriter);
    Term result =
        quiet_at_top(&rewriter->quiet, subject) ? NO_TERM : rewrite_current(rewriter, subject);
    if (result == NO_TERM) {
        quiet_note_failure(&rewriter->quiet, subject);
        return false;
    }
    replace_current(rewriter, result);
    rewriter->has_progressed = true;
    return true;
}

FairRewriter *fair_rewriter_create(Arena *arena, Engine *engine, Turns *turns, Term term,
                                   uint64_t allowance)
{
    FairRewriter *rewriter = ARENA_NEW(arena, FairRewriter);
    *rewriter =
        (FairRewriter){arena, engine, turns, quiet_start(arena, engine), .allowance = allowance};
    rewriter->has_progressed = true; // so that moving on begins the first pass
    VECTOR_PUSH(arena, &rewriter->terms, term);
    return rewriter;
}

FairResult fair_rewriter_run(FairRewriter *rewriter, uint64_t limit)
{
    Engine *engine = rewriter->engine;
    Collector collector = collector_start(engine);
    while (limit > 0 && (rewriter->steps_left > 0 || move_on(rewriter))) {
        engine_poll(engine);
        if (take_step(rewriter)) {
            rewriter->steps_left--;
            limit--;
        } else {
            rewriter->steps_left = 0;
        }
        if (collector_poll(&collector, engine, rewriter->terms.items, rewriter->terms.count))
            quiet_forget(&rewriter->quiet, collector.mark);
    }
    observer_refocus(engine, (Focus){0});
    return (FairResult){*current(rewriter), current_place(rewriter)};
}
