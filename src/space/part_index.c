#include "space/part_index.h"

#include "base/guard.h"

#include <pthread.h>

struct PartIndex {
    pthread_mutex_t lock;
    Arena *arena;
    Table keys;
};

PartIndex *part_index_create(Arena *arena)
{
    PartIndex *index = ARENA_NEW(arena, PartIndex);
    *index = (PartIndex){.lock = PTHREAD_MUTEX_INITIALIZER, .arena = arena_create(arena)};
    return index;
}

typedef struct {
    PartIndex *index;
    PartKey key;
    PartId part;
} Numbering;

static void number(void *context)
{
    Numbering *numbering = context;
    PartIndex *index = numbering->index;
    numbering->part =
        table_intern(index->arena, &index->keys, &numbering->key, sizeof numbering->key, NULL);
}

PartId part_index_number(PartIndex *index, PartKey key)
{
    Numbering numbering = {.index = index, .key = key};
    pthread_mutex_lock(&index->lock);
    Status status = guard_run(number, &numbering);
    pthread_mutex_unlock(&index->lock);
    if (status != STATUS_OK)
        guard_fail(status);
    return numbering.part;
}

PartKey part_index_key(PartIndex *index, PartId part)
{
    pthread_mutex_lock(&index->lock);
    PartKey key = *(const PartKey *)index->keys.keys.items[part].bytes;
    pthread_mutex_unlock(&index->lock);
    return key;
}

size_t part_index_count(PartIndex *index)
{
    pthread_mutex_lock(&index->lock);
    size_t count = index->keys.keys.count;
    pthread_mutex_unlock(&index->lock);
    return count;
}
