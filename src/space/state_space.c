#include "space/exploration.h"

#include "base/guard.h"

enum {
    STATES_PER_REPORT = 4096,
    FIRST_PATIENCE = 1 << 12,
    FIRST_REVIEW = 1 << 14,
    FEW_PARTS = 3,
    SEEN_WORDS = 16,
};

static Arrivals *no_arrivals(StateSpace *space)
{
    space->arrivals.list.count = space->arrivals.words.count = 0;
    return &space->arrivals;
}

static Encoding encoding_create(StateSpace *space, Shape shape)
{
    Encoding encoding = {.arena = arena_create(space->arena)};
    encoding.locality = locality_of(space->engine, shape);
    encoding.parts = part_index_create(encoding.arena);
    encoding.expander =
        expander_create(encoding.arena, space->engine->settings, encoding.locality, encoding.parts);
    encoding.table = state_table_create(encoding.arena);
    return encoding;
}

static void add_state(StateSpace *space, Encoding *encoding, Term term)
{
    expander_encode(encoding->expander, space->engine, term, no_arrivals(space));
    state_table_admit(&encoding->table, &space->arrivals, 0, 1, &(StateId){0});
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
    space->encoding =
        encoding_create(space, space->may_work_ahead ? shape_choose(program, initial) : (Shape){0});
    space->next_review = FIRST_REVIEW;
    space->has_fired = ARENA_ARRAY(arena, bool, program->rules.count + 1);
    space->patience = FIRST_PATIENCE;
    add_state(space, &space->encoding, initial);
    return space;
}

static void make_opaque(StateSpace *space)
{
    Nursery *nursery = space->engine->heap->nursery;
    Term mark = nursery->top;
    Encoding opaque = encoding_create(space, (Shape){0});
    for (StateId state = 0; state < space->encoding.table.count; state++) {
        add_state(space, &opaque, state_space_term(space, state));
        nursery_release(nursery, mark);
    }
    exploration_forget_footprints(space);
    arena_destroy(space->encoding.arena);
    space->encoding = opaque;
}

// If most states have a part of their own and little else, then numbering parts gains nothing.
void exploration_review(StateSpace *space)
{
    const StateTable *table = &space->encoding.table;
    if (table->count < space->next_review)
        return;
    space->next_review = 2 * (uint64_t)table->count;
    const uint32_t *latest = state_table_record(table, table->count - 1);
    if (record_header(latest) >> RECORD_COUNT_SHIFT <= FEW_PARTS &&
        part_index_count(space->encoding.parts) > table->count / 2)
        make_opaque(space);
}

static void report(StateSpace *space)
{
    Engine *engine = space->engine;
    engine->progress = (Progress){space->encoding.table.count, space->transitions, space->depth};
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

Successors exploration_admit(StateSpace *space, const Arrivals *arrivals, size_t first, size_t end)
{
    VECTOR_RESERVE(space->arena, &space->targets, end - first);
    StateId *targets = space->targets.items;
    state_table_admit(&space->encoding.table, arrivals, first, end, targets);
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
    space->engine->rewrites += space->may_work_ahead ? end - first : 0;
    space->transitions += count;
    report(space);
    return (Successors){targets, count};
}

// What the caches spare differs from run to run, so only the applications of rules are counted.
Successors exploration_expand(StateSpace *space, StateId state)
{
    Engine *engine = space->engine;
    Term mark = engine->heap->nursery->top;
    uint64_t rewrites = engine->rewrites;
    Arrivals *arrivals = no_arrivals(space);
    expander_load(space->encoding.expander, engine,
                  state_table_record(&space->encoding.table, state));
    expander_expand(space->encoding.expander, arrivals);
    nursery_release(engine->heap->nursery, mark);
    if (space->may_work_ahead)
        engine->rewrites = rewrites;
    return exploration_admit(space, arrivals, 0, arrivals->list.count);
}

static Successors successors(void *model, StateId state)
{
    StateSpace *space = model;
    exploration_review(space);
    VECTOR_EXTEND(space->arena, &space->expanded, state / 64 + 1);
    bitset_add(space->expanded.items, state);
    return exploration_expand(space, state);
}

static uint32_t state_count(void *model)
{
    const StateSpace *space = model;
    return space->encoding.table.count;
}

Kripke state_space_kripke(StateSpace *space)
{
    return (Kripke){.model = space,
                    .successors = successors,
                    .sweep = exploration_sweep,
                    .holds = exploration_holds,
                    .state_count = state_count};
}

Term state_space_term(StateSpace *space, StateId state)
{
    expander_load(space->encoding.expander, space->engine,
                  state_table_record(&space->encoding.table, state));
    return expander_term(space->encoding.expander);
}

StateId state_space_find(StateSpace *space, Term term)
{
    expander_encode(space->encoding.expander, space->engine, term, no_arrivals(space));
    return state_table_find(&space->encoding.table, space->arrivals.words.items,
                            space->arrivals.list.items[0].hash);
}

bool state_space_rule_fired(const StateSpace *space, const Clause *rule)
{
    return space->has_fired[rule->index];
}
