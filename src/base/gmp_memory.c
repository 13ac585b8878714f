#include "base/gmp_memory.h"

#include "base/guard.h"
#include "base/memory.h"

#include <gmp.h>
#include <pthread.h>
#include <string.h>

typedef struct Block {
    struct Block *next;
    size_t bytes;
    _Alignas(16) char data[];
} Block;

// GMP's hooks take no context. The latest block is first, and is usually the next to be freed.
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static Block *blocks;

// One operation on huge numbers may take minutes, and these are its only pauses.
static void *allocate(size_t bytes)
{
    guard_poll();
    Block *block = memory_allocate(sizeof *block + bytes);
    block->bytes = bytes;
    pthread_mutex_lock(&lock);
    block->next = blocks;
    blocks = block;
    pthread_mutex_unlock(&lock);
    return block->data;
}

// A number whose growth failed may point to a block that GMP had freed already: that is ignored.
static void release(void *data, size_t bytes)
{
    (void)bytes;
    pthread_mutex_lock(&lock);
    Block **link = &blocks;
    while (*link && (*link)->data != data)
        link = &(*link)->next;
    Block *block = *link;
    if (block)
        *link = block->next;
    pthread_mutex_unlock(&lock);
    if (block)
        memory_free(block, sizeof *block + block->bytes);
}

static void *resize(void *data, size_t old_bytes, size_t new_bytes)
{
    void *resized = allocate(new_bytes);
    memcpy(resized, data, old_bytes < new_bytes ? old_bytes : new_bytes);
    release(data, old_bytes);
    return resized;
}

void gmp_memory_install(void)
{
    mp_set_memory_functions(allocate, resize, release);
}

void gmp_memory_sweep(void)
{
    while (blocks)
        release(blocks->data, blocks->bytes);
}
