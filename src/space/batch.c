#include "space/batch.h"

#include "base/guard.h"

void batch_fill(Batch *batch, const StateTable *table, const Labeller *labeller,
                const Labels *labels, const StateSet *expanded)
{
    Arena *arena = batch->arrivals.arena;
    const uint32_t *start = state_table_record(table, batch->first);
    const uint32_t *last = state_table_record(table, batch->first + batch->count - 1);
    batch->records.count = 0;
    VECTOR_APPEND(arena, &batch->records, start, (size_t)(last - start) + record_words(last));
    for (size_t i = 0, state = batch->first; i < batch->count; i++, state++)
        batch->is_passed[i] = state / 64 < expanded->count && bitset_has(expanded->items, state);

    Labeller *own = &batch->labeller;
    *own = (Labeller){labeller->test, labeller->context, labeller->stride, own->favourites};
    own->favourites.count = batch->labels.count = 0;
    if (labeller->favourites.count > 0) {
        VECTOR_APPEND(arena, &own->favourites, labeller->favourites.items,
                      labeller->favourites.count);
        VECTOR_APPEND(arena, &batch->labels, labels->items + batch->first * labeller->stride,
                      batch->count * labeller->stride);
    }
    batch->ends.count = batch->arrivals.list.count = batch->arrivals.words.count = 0;
}

typedef struct {
    Batch *batch;
    Expander *expander;
    Engine *engine;
} Work;

static void label(const Work *work, size_t state)
{
    const Labeller *labeller = &work->batch->labeller;
    VECTOR_EACH (favourite, &labeller->favourites) {
        uint8_t *labels = work->batch->labels.items + state * labeller->stride;
        if (labels_get(labels, favourite->prop) == TRUTH_UNKNOWN)
            labels_set(labels, favourite->prop,
                       expander_test(work->expander, labeller, *favourite));
    }
}

static void work_through(void *context)
{
    const Work *work = context;
    Batch *batch = work->batch;
    Nursery *nursery = work->engine->heap->nursery;
    Term mark = nursery->top;
    const uint32_t *record = batch->records.items;
    for (size_t i = 0; i < batch->count; i++) {
        work->engine->patience = batch->patience;
        expander_load(work->expander, work->engine, record);
        label(work, i);
        if (!batch->is_passed[i])
            expander_expand(work->expander, &batch->arrivals);
        VECTOR_PUSH(batch->arrivals.arena, &batch->ends, (uint32_t)batch->arrivals.list.count);
        nursery_release(nursery, mark);
        if (i + 1 < batch->count)
            record += record_words(record) + 1;
    }
}

void batch_work(Batch *batch, Expander *expander, Engine *engine)
{
    Term mark = engine->heap->nursery->top;
    Status status = guard_run(work_through, &(Work){batch, expander, engine});
    batch->lost_patience = status == STATUS_ABANDONED && engine->patience == 0;
    if (status == STATUS_OK)
        return;
    engine_recover(engine);
    nursery_release(engine->heap->nursery, mark);
}
