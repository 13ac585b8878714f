// A queue of batches, and the threads that work through it.
//
// The main thread alone adds batches and takes them, in the same order, so no answer depends on
// the threads. Rather than wait for a batch, it works on another.
#pragma once

#include "space/batch.h"

typedef struct Crew Crew;

// `expander` is the main thread's. The threads are stopped when the arena goes.
Crew *crew_create(Arena *arena, Engine *engine, Expander *expander);

// Starts as many threads as the settings allow and the system gives, which may be none.
void crew_hire(Crew *crew, const Locality *locality, PartIndex *index);

// Stops the threads. The batches that they leave are done by the main thread.
void crew_dismiss(Crew *crew);

// The main thread included.
uint32_t crew_size(const Crew *crew);

// A batch to be filled and then submitted, or NULL if the queue is full.
Batch *crew_vacancy(Crew *crew);
void crew_submit(Crew *crew);

// The oldest batch, done or not, or NULL.
const Batch *crew_oldest(const Crew *crew);

// Returns when the oldest batch is done.
void crew_await(Crew *crew);

// Forgets the oldest batch, without working on it if nobody has begun.
void crew_drop(Crew *crew);
