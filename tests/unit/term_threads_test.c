// Several threads that make terms at once, and share a store.
#include "base/guard.h"
#include "support/term_fixture.h"

#include <pthread.h>

enum { WORKERS = 3, SHARED_TERMS = 20000 };

typedef struct {
    TermFixture fixture;
    Term stored[SHARED_TERMS];
} Worker;

static void intern_many(void *context)
{
    Worker *worker = context;
    Heap *heap = worker->fixture.heap;
    for (int32_t i = 0; i < SHARED_TERMS; i++) {
        Term inner =
            fixture_binary(&worker->fixture, worker->fixture.pair, term_small(i), term_small(0));
        Term outer = fixture_binary(&worker->fixture, worker->fixture.bag, inner, term_small(i));
        worker->stored[i] = store_intern(heap->store, outer);
        nursery_release(heap->nursery, heap->nursery->start);
    }
}

static void *run_worker(void *worker)
{
    return guard_run(intern_many, worker) == STATUS_OK ? worker : NULL;
}

static void threads_agree_on_the_stored_copy(void **state)
{
    TermFixture *fixture = *state;
    Worker *workers = ARENA_ARRAY(fixture->arena, Worker, WORKERS);
    pthread_t threads[WORKERS];
    store_set_shared(fixture->heap->store, true);
    for (int i = 0; i < WORKERS; i++) {
        Arena *arena = arena_create(fixture->arena);
        workers[i].fixture = *fixture;
        workers[i].fixture.heap =
            heap_for_worker(arena, fixture->heap, nursery_create_for_worker(arena));
        assert_int_equal(pthread_create(&threads[i], NULL, run_worker, &workers[i]), 0);
    }
    for (int i = 0; i < WORKERS; i++) {
        void *result = NULL;
        pthread_join(threads[i], &result);
        assert_non_null(result);
        assert_memory_equal(workers[i].stored, workers[0].stored, sizeof workers->stored);
    }
    store_set_shared(fixture->heap->store, false);
}

static void worker_nurseries_run_out_and_come_back(void **state)
{
    TermFixture *fixture = *state;
    int counts[2] = {0};
    for (int round = 0; round < 2; round++) {
        Arena *arena = arena_create(fixture->arena);
        while (nursery_create_for_worker(arena))
            counts[round]++;
        arena_destroy(arena);
    }
    assert_true(counts[0] >= WORKERS);
    assert_int_equal(counts[1], counts[0]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TERM_TEST(threads_agree_on_the_stored_copy),
        TERM_TEST(worker_nurseries_run_out_and_come_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
