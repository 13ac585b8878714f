// Expanding states ahead of a search that goes through them in order.
#include "space/exploration.h"

enum { SMALLEST_BATCH = 16, STATES_BEFORE_BATCHES = 256, STATES_BEFORE_THREADS = 2048 };

// Shares the frontier out, but leaves a remainder to grow while there is other work.
static void queue_batches(StateSpace *space)
{
    Encoding *encoding = &space->encoding;
    for (Batch *batch = NULL; (batch = crew_vacancy(encoding->crew));) {
        uint32_t frontier = encoding->table.count - encoding->queued_end;
        if (frontier < SMALLEST_BATCH)
            return;
        uint32_t share = frontier / crew_size(encoding->crew);
        batch->first = encoding->queued_end;
        batch->count = share < SMALLEST_BATCH  ? SMALLEST_BATCH
                       : share > LARGEST_BATCH ? LARGEST_BATCH
                                               : share;
        batch->patience = space->patience;
        if (space->labeller.favourites.count > 0)
            exploration_labels(space, batch->first + batch->count - 1);
        batch_fill(batch, &encoding->table, &space->labeller, &space->labels, &space->expanded);
        encoding->queued_end += batch->count;
        crew_submit(encoding->crew);
    }
}

static bool covers(const Batch *batch, StateId state)
{
    return batch && state - batch->first < batch->count;
}

// The finished batch that holds `state`, or NULL if the frontier is too narrow for one.
static const Batch *turn_to(StateSpace *space, StateId state)
{
    Encoding *encoding = &space->encoding;
    encoding->batch = NULL;
    while (crew_oldest(encoding->crew) && !covers(crew_oldest(encoding->crew), state))
        crew_drop(encoding->crew);
    if (!crew_oldest(encoding->crew))
        encoding->queued_end = state;
    queue_batches(space);
    const Batch *batch = crew_oldest(encoding->crew);
    if (!batch)
        return NULL;
    crew_await(encoding->crew);
    for (size_t i = 0; i < batch->labels.count; i++)
        space->labels.items[batch->first * space->labeller.stride + i] |= batch->labels.items[i];
    if (batch->lost_patience && space->patience < UINT32_MAX)
        space->patience *= 2;
    return encoding->batch = batch;
}

Successors exploration_sweep(void *model, StateId state)
{
    StateSpace *space = model;
    Encoding *encoding = &space->encoding;
    exploration_review(space);
    if (state >= space->depth_end) {
        space->depth += state > 0;
        space->depth_end = encoding->table.count;
    }
    if (!space->may_work_ahead || engine_is_watched(space->engine) ||
        ++encoding->swept < STATES_BEFORE_BATCHES)
        return exploration_expand(space, state);
    if (!encoding->crew)
        encoding->crew = crew_create(encoding->arena, space->engine, encoding->expander);
    if (encoding->swept == STATES_BEFORE_THREADS)
        crew_hire(encoding->crew, encoding->locality, encoding->parts);
    const Batch *batch = covers(encoding->batch, state) ? encoding->batch : turn_to(space, state);
    if (!batch || state - batch->first >= batch->ends.count ||
        batch->is_passed[state - batch->first])
        return exploration_expand(space, state);
    const uint32_t *end = &batch->ends.items[state - batch->first];
    return exploration_admit(space, &batch->arrivals, state == batch->first ? 0 : end[-1], *end);
}

void state_space_rest(StateSpace *space)
{
    if (space->encoding.crew)
        crew_dismiss(space->encoding.crew);
    space->encoding.swept = 0;
}
