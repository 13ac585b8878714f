#include "space/state_space.h"

#include "base/guard.h"
#include "rewrite/machine.h"
#include "space/crew.h"

enum {
    SMALL_BATCH = 16,
    LARGE_BATCH = 256,
    STATES_BEFORE_BATCHES = 256,
    STATES_BEFORE_THREADS = 2048,
    STATES_PER_REPORT = 4096,
    FIRST_PATIENCE = 1 << 12,
    SEEN_WORDS = 16,
    FAVOURITE_ASKS = 64,
};

typedef struct {
    const Symbol *satisfies;
    Term proposition;
    const Clause *goal;
    uint64_t asks;     // how often it was evaluated on demand
    bool is_favourite;
    Reading reading;
} Question;

struct StateSpace {
    Arena *arena;
    Engine *engine;
    const Locality *locality;
    PartIndex *parts;
    Expander *expander;
    StateTable table;
    Arrivals arrivals;
    Indices targets;
    bool *has_fired; // by an arrival's rule
    uint64_t expansions, transitions;
    uint32_t depth;    // that the sweep has reached
    StateId depth_end; // the first state beyond it

    Labeller labeller;
    Labels labels;
    Question *questions;
    uint32_t footprint_count;
    uint64_t most_asks;

    bool may_work_ahead;
    Crew *crew;         // NULL until the space is large enough
    const Batch *batch; // the crew's oldest, if it is done and its labels have been taken
    StateId queued_end; // of the states in the crew's batches
    uint64_t swept;     // since the threads last rested
    uint64_t patience;
};

static Arrivals *no_arrivals(StateSpace *space)
{
    space->arrivals.list.count = space->arrivals.words.count = 0;
    return &space->arrivals;
}

static const Arrival *encode(StateSpace *space, Term term)
{
    expander_encode(space->expander, space->engine, term, no_arrivals(space));
    return space->arrivals.list.items;
}

StateSpace *state_space_create(Arena *arena, Engine *engine, Term initial)
{
    if (engine->is_worker)
        guard_fail(STATUS_ABANDONED);
    const Program *program = engine->program;
    StateSpace *space = ARENA_NEW(arena, StateSpace);
    space->arena = space->arrivals.arena = arena;
    space->engine = engine;
    space->may_work_ahead = !engine_is_watched(engine) && !program->has_state;
    space->locality = locality_of(engine, space->may_work_ahead ? shape_choose(program, initial) : (Shape){0});
    space->parts = part_index_create(arena);
    space->expander = expander_create(arena, engine->settings, space->locality, space->parts);
    space->table = state_table_create(arena);
    space->has_fired = ARENA_ARRAY(arena, bool, program->rules.count + 1);
    space->patience = FIRST_PATIENCE;
    encode(space, initial);
    state_table_admit(&space->table, &space->arrivals, 0, 1, &(StateId){0});
    return space;
}

void state_space_label(StateSpace *space, uint32_t count, StateTest test, const void *context)
{
    assert(!space->labeller.test);
    space->labeller = (Labeller){.test = test, .context = context, .stride = (count + 3) / 4};
    space->questions = ARENA_ARRAY(space->arena, Question, count);
    space->footprint_count = space->locality->footprint_count;
}

void state_space_explain(StateSpace *space, PropId prop, const Symbol *satisfies, Term proposition)
{
    space->questions[prop] = (Question){.satisfies = satisfies, .proposition = proposition};
}

void state_space_explain_goal(StateSpace *space, PropId prop, const Clause *goal)
{
    space->questions[prop] = (Question){.goal = goal};
}

static void report(StateSpace *space)
{
    Engine *engine = space->engine;
    engine->progress =
        (Progress){space->table.count, space->transitions, space->depth};
    guard_poll();
    if (++space->expansions % STATES_PER_REPORT == 0 && engine->settings->report_progress)
        engine->settings->report_progress(engine->settings->session, engine->progress);
}

static bool is_among(const StateId *states, uint32_t count, StateId state)
{
    while (count > 0 && states[count - 1] != state)
        count--;
    return count > 0;
}

// Numbers the arrivals from `first` up to `end`, and leaves out repetitions.
static Successors admit(StateSpace *space, const Arrivals *arrivals, size_t first, size_t end)
{
    VECTOR_RESERVE(space->arena, &space->targets, end - first);
    StateId *targets = space->targets.items;
    state_table_admit(&space->table, arrivals, first, end, targets);
    uint32_t count = 0;
    uint64_t seen[SEEN_WORDS] = {0}; // a bit for the remainder of each target
    for (size_t i = first; i < end; i++) {
        space->has_fired[arrivals->list.items[i].rule] = true;
        StateId target = targets[i - first];
        size_t bit = target % (64 * SEEN_WORDS);
        if (!bitset_has(seen, bit) || !is_among(targets, count, target))
            targets[count++] = target;
        bitset_add(seen, bit);
    }
    space->transitions += count;
    report(space);
    return (Successors){targets, count};
}

static Successors successors(void *model, StateId state)
{
    StateSpace *space = model;
    Nursery *nursery = space->engine->heap->nursery;
    Term mark = nursery->top;
    Arrivals *arrivals = no_arrivals(space);
    expander_load(space->expander, space->engine, state_table_record(&space->table, state));
    expander_expand(space->expander, arrivals);
    nursery_release(nursery, mark);
    return admit(space, arrivals, 0, arrivals->list.count);
}

static uint8_t *labels_of(StateSpace *space, StateId state)
{
    size_t stride = space->labeller.stride;
    if (space->labels.count <= state * stride)
        VECTOR_EXTEND(space->arena, &space->labels, space->table.count * stride);
    return space->labels.items + state * stride;
}

// Shares the frontier out, but leaves a remainder to grow while there is other work.
static void queue_batches(StateSpace *space)
{
    for (Batch *batch = NULL; (batch = crew_vacancy(space->crew));) {
        uint32_t frontier = space->table.count - space->queued_end;
        if (frontier < SMALL_BATCH)
            return;
        uint32_t share = frontier / crew_size(space->crew);
        batch->first = space->queued_end;
        batch->count = share < SMALL_BATCH   ? SMALL_BATCH
                       : share > LARGE_BATCH ? LARGE_BATCH
                                             : share;
        batch->patience = space->patience;
        if (space->labeller.favourites.count > 0)
            labels_of(space, batch->first + batch->count - 1);
        batch_fill(batch, &space->table, &space->labeller, &space->labels);
        space->queued_end += batch->count;
        crew_submit(space->crew);
    }
}

static bool covers(const Batch *batch, StateId state)
{
    return batch && state - batch->first < batch->count;
}

// The finished batch that holds `state`, or NULL if the frontier is too narrow for one.
static const Batch *turn_to(StateSpace *space, StateId state)
{
    space->batch = NULL;
    while (crew_oldest(space->crew) && !covers(crew_oldest(space->crew), state))
        crew_drop(space->crew);
    if (!crew_oldest(space->crew))
        space->queued_end = state;
    queue_batches(space);
    const Batch *batch = crew_oldest(space->crew);
    if (!batch)
        return NULL;
    crew_await(space->crew);
    for (size_t i = 0; i < batch->labels.count; i++)
        space->labels.items[batch->first * space->labeller.stride + i] |= batch->labels.items[i];
    space->engine->rewrites += batch->rewrites;
    if (batch->lost_patience && space->patience < UINT32_MAX)
        space->patience *= 2;
    return space->batch = batch;
}

static Successors sweep(void *model, StateId state)
{
    StateSpace *space = model;
    if (state >= space->depth_end) {
        space->depth += state > 0;
        space->depth_end = space->table.count;
    }
    if (!space->may_work_ahead || engine_is_watched(space->engine) ||
        ++space->swept < STATES_BEFORE_BATCHES)
        return successors(space, state);
    if (!space->crew)
        space->crew = crew_create(space->arena, space->engine, space->expander);
    if (space->swept == STATES_BEFORE_THREADS)
        crew_hire(space->crew, space->locality, space->parts);
    const Batch *batch = covers(space->batch, state) ? space->batch : turn_to(space, state);
    if (!batch || state - batch->first >= batch->ends.count)
        return successors(space, state);
    const uint32_t *end = &batch->ends.items[state - batch->first];
    return admit(space, &batch->arrivals, state == batch->first ? 0 : end[-1], *end);
}

static Reading reading_of(StateSpace *space, const Question *question)
{
    const Shape *shape = &space->locality->shape;
    const Footprint *footprint = NULL;
    if (space->footprint_count == MOST_FOOTPRINTS || (!shape->wrapper && !shape->soup))
        return (Reading){0};
    if (question->goal)
        footprint = footprint_of_goal(space->engine, shape, question->goal);
    else if (question->satisfies)
        footprint = footprint_of_proposition(space->engine, shape, question->satisfies,
                                             question->proposition);
    return (Reading){footprint, footprint ? 1U << space->footprint_count++ : 0};
}

static void count_ask(StateSpace *space, PropId prop)
{
    Question *question = &space->questions[prop];
    if (space->most_asks < ++question->asks)
        space->most_asks = question->asks;
    if (question->asks == FAVOURITE_ASKS)
        question->reading = reading_of(space, question);
    if (question->is_favourite || question->asks < FAVOURITE_ASKS ||
        2 * question->asks < space->most_asks)
        return;
    VECTOR_PUSH(space->arena, &space->labeller.favourites, (Favourite){prop, question->reading});
    question->is_favourite = true;
}

static NEVER_INLINE bool evaluate(StateSpace *space, StateId state, PropId prop)
{
    Nursery *nursery = space->engine->heap->nursery;
    Term mark = nursery->top;
    expander_load(space->expander, space->engine, state_table_record(&space->table, state));
    bool value = expander_test(space->expander, &space->labeller,
                               (Favourite){prop, space->questions[prop].reading});
    nursery_release(nursery, mark);
    labels_set(labels_of(space, state), prop, value);
    count_ask(space, prop);
    return value;
}

static bool holds(void *model, StateId state, PropId prop)
{
    StateSpace *space = model;
    size_t offset = state * space->labeller.stride;
    Truth truth = offset < space->labels.count ? labels_get(space->labels.items + offset, prop)
                                               : TRUTH_UNKNOWN;
    return truth == TRUTH_UNKNOWN ? evaluate(space, state, prop) : truth == TRUTH_TRUE;
}

static uint32_t state_count(void *model)
{
    const StateSpace *space = model;
    return space->table.count;
}

Kripke state_space_kripke(StateSpace *space)
{
    return (Kripke){.model = space,
                    .successors = successors,
                    .sweep = sweep,
                    .holds = holds,
                    .state_count = state_count};
}

Term state_space_term(StateSpace *space, StateId state)
{
    expander_load(space->expander, space->engine, state_table_record(&space->table, state));
    return expander_term(space->expander);
}

StateId state_space_find(StateSpace *space, Term term)
{
    const Arrival *arrival = encode(space, term);
    return state_table_find(&space->table, space->arrivals.words.items, arrival->hash);
}

bool state_space_rule_fired(const StateSpace *space, const Clause *rule)
{
    return space->has_fired[rule->index];
}

void state_space_rest(StateSpace *space)
{
    if (space->crew)
        crew_dismiss(space->crew);
    space->swept = 0;
}
