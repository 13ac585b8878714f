#include "space/crew.h"

#include "base/guard.h"

#include <pthread.h>
#include <signal.h>

enum {
    QUEUE_LENGTH = 128,
    BATCHES_PER_THREAD = 6,
    WORKER_STACK_BYTES = 4 << 20,
    SPINS = 2000, // a batch takes less time than falling asleep and being woken
};

typedef struct {
    Crew *crew;
    Engine *engine;
    Expander *expander;
    pthread_t thread;
} Worker;

typedef struct {
    Batch batch;
    atomic_bool is_done;
    char apart[64]; // so that no cache line has two writers
} Job;

// Jobs are counted from the start, and each count is at most the next.
struct Crew {
    size_t dropped;
    _Atomic size_t claimed, submitted;
    atomic_bool is_dismissed;
    atomic_uint sleepers;
    pthread_mutex_t lock;
    pthread_cond_t news;

    Arena *arena;
    Arena *hired; // what belongs to the threads, while there are any
    Engine *engine;
    Worker main;
    VECTOR(Worker *) workers;
    Job *jobs[QUEUE_LENGTH];
    VECTOR(Job *) spares;
};

static Job *job_at(const Crew *crew, size_t number)
{
    return crew->jobs[number % QUEUE_LENGTH];
}

static void announce(Crew *crew)
{
    if (atomic_load(&crew->sleepers) == 0)
        return;
    pthread_mutex_lock(&crew->lock);
    pthread_cond_broadcast(&crew->news);
    pthread_mutex_unlock(&crew->lock);
}

static void relax(void)
{
#if defined(__x86_64__) || defined(__i386__)
    __builtin_ia32_pause();
#endif
}

static void wait_until(Crew *crew, bool (*holds)(Crew *crew))
{
    for (int i = 0; i < SPINS; i++) {
        if (holds(crew))
            return;
        relax();
    }
    pthread_mutex_lock(&crew->lock);
    atomic_fetch_add(&crew->sleepers, 1);
    while (!holds(crew))
        pthread_cond_wait(&crew->news, &crew->lock);
    atomic_fetch_sub(&crew->sleepers, 1);
    pthread_mutex_unlock(&crew->lock);
}

// False if every job has been claimed.
static bool work_once(Worker *worker)
{
    Crew *crew = worker->crew;
    size_t number = atomic_load(&crew->claimed);
    do {
        if (number >= atomic_load(&crew->submitted))
            return false;
    } while (!atomic_compare_exchange_weak(&crew->claimed, &number, number + 1));
    Job *job = job_at(crew, number);
    batch_work(&job->batch, worker->expander, worker->engine);
    atomic_store(&job->is_done, true);
    announce(crew);
    return true;
}

static bool has_orders(Crew *crew)
{
    return atomic_load(&crew->is_dismissed) ||
           atomic_load(&crew->claimed) < atomic_load(&crew->submitted);
}

static void *serve(void *context)
{
    Worker *worker = context;
    guard_declare_stack(WORKER_STACK_BYTES / 2);
    while (!atomic_load(&worker->crew->is_dismissed))
        if (!work_once(worker))
            wait_until(worker->crew, has_orders);
    return NULL;
}

static void stop_threads(void *context)
{
    Crew *crew = context;
    if (!crew->hired)
        return;
    atomic_store(&crew->is_dismissed, true);
    announce(crew);
    VECTOR_EACH (worker, &crew->workers)
        pthread_join((*worker)->thread, NULL);
    crew->workers.count = 0;
    crew->hired = NULL;
    crew->engine->code->has_threads = false;
    store_set_shared(crew->engine->heap->store, false);
}

Crew *crew_create(Arena *arena, Engine *engine, Expander *expander)
{
    Crew *crew = ARENA_NEW(arena, Crew);
    crew->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    crew->news = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    crew->arena = arena;
    crew->engine = engine;
    crew->main = (Worker){
        .crew = crew, .engine = engine_create_worker(arena, engine, NULL), .expander = expander};
    arena_defer(arena, stop_threads, crew);
    return crew;
}

// Signals are left to the main thread.
static bool start_thread(Worker *worker)
{
    sigset_t all;
    sigset_t former;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &former);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, WORKER_STACK_BYTES);
    bool has_started = pthread_create(&worker->thread, &attributes, serve, worker) == 0;
    pthread_attr_destroy(&attributes);
    pthread_sigmask(SIG_SETMASK, &former, NULL);
    return has_started;
}

static bool hire_one(Crew *crew, const Locality *locality, PartIndex *index)
{
    Arena *arena = arena_create(crew->hired);
    Nursery *nursery = nursery_create_for_worker(arena);
    if (!nursery)
        return false;
    Worker *worker = ARENA_NEW(arena, Worker);
    worker->crew = crew;
    worker->engine = engine_create_worker(arena, crew->engine, nursery);
    worker->expander = expander_create(arena, crew->engine->settings, locality, index);
    VECTOR_RESERVE(crew->arena, &crew->workers, 1);
    if (!start_thread(worker))
        return false;
    VECTOR_PUSH(crew->arena, &crew->workers, worker);
    return true;
}

void crew_hire(Crew *crew, const Locality *locality, PartIndex *index)
{
    Engine *engine = crew->engine;
    if (engine->code->has_threads || engine->settings->threads < 2)
        return;
    crew->hired = arena_create(crew->arena);
    engine->code->has_threads = true;
    atomic_store(&crew->is_dismissed, false);
    store_set_shared(engine->heap->store, true);
    while (crew_size(crew) < engine->settings->threads && crew_size(crew) < QUEUE_LENGTH / 2)
        if (!hire_one(crew, locality, index))
            break;
}

void crew_dismiss(Crew *crew)
{
    Arena *hired = crew->hired;
    stop_threads(crew);
    arena_destroy(hired);
}

uint32_t crew_size(const Crew *crew)
{
    return (uint32_t)crew->workers.count + 1;
}

// Only the queued jobs keep their place in the ring, so that few are made and those stay cached.
Batch *crew_vacancy(Crew *crew)
{
    size_t submitted = atomic_load(&crew->submitted);
    size_t queued = submitted - crew->dropped;
    if (queued == QUEUE_LENGTH || queued > BATCHES_PER_THREAD * crew->workers.count)
        return NULL;
    Job **job = &crew->jobs[submitted % QUEUE_LENGTH];
    if (!*job && crew->spares.count > 0) {
        *job = VECTOR_POP(&crew->spares);
    } else if (!*job) {
        Job *made = ARENA_NEW(crew->arena, Job);
        made->batch.arrivals.arena = arena_create(crew->arena);
        VECTOR_RESERVE(crew->arena, &crew->spares, QUEUE_LENGTH);
        *job = made;
    }
    atomic_store(&(*job)->is_done, false);
    return &(*job)->batch;
}

void crew_submit(Crew *crew)
{
    atomic_fetch_add(&crew->submitted, 1);
    announce(crew);
}

const Batch *crew_oldest(const Crew *crew)
{
    return crew->dropped < atomic_load(&crew->submitted) ? &job_at(crew, crew->dropped)->batch
                                                         : NULL;
}

static bool is_oldest_done(Crew *crew)
{
    return atomic_load(&job_at(crew, crew->dropped)->is_done);
}

void crew_await(Crew *crew)
{
    assert(crew_oldest(crew));
    while (!is_oldest_done(crew))
        if (!work_once(&crew->main))
            wait_until(crew, is_oldest_done);
}

void crew_drop(Crew *crew)
{
    assert(crew_oldest(crew));
    size_t number = crew->dropped;
    if (!atomic_compare_exchange_strong(&crew->claimed, &number, number + 1))
        wait_until(crew, is_oldest_done);
    Job **job = &crew->jobs[crew->dropped++ % QUEUE_LENGTH];
    VECTOR_PUSH(crew->arena, &crew->spares, *job);
    *job = NULL;
}
