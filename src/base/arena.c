#include "base/arena.h"

#include "base/memory.h"

#include <assert.h>
#include <string.h>

enum {
    ALIGNMENT = 8,
    FIRST_CHUNK_BYTES = 1 << 10,
    LAST_CHUNK_BYTES = 64 << 10,
    LARGE_BYTES = 4 << 10, // from this size on, an allocation has a block to itself
};

// `link` is the pointer that leads to a list's member, so that it can leave in constant time.
typedef struct Block {
    struct Block *next, **link;
    size_t bytes;
    _Alignas(16) char data[];
} Block;

typedef struct Cleanup {
    struct Cleanup *next;
    void (*run)(void *context);
    void *context;
} Cleanup;

struct Arena {
    char *free;
    size_t room;
    size_t chunk_bytes;
    Block *blocks;
    Cleanup *cleanups;
    Arena *children, *next, **link;
};

Arena *arena_create(Arena *parent)
{
    Arena *arena = memory_allocate(sizeof *arena);
    arena->chunk_bytes = FIRST_CHUNK_BYTES;
    arena_adopt(parent, arena);
    return arena;
}

void arena_adopt(Arena *parent, Arena *arena)
{
    if (arena->link)
        *arena->link = arena->next;
    if (arena->next)
        arena->next->link = arena->link;
    arena->link = parent ? &parent->children : NULL;
    arena->next = parent ? parent->children : NULL;
    if (arena->link)
        *arena->link = arena;
    if (arena->next)
        arena->next->link = &arena->next;
}

void arena_destroy(Arena *arena)
{
    if (!arena)
        return;
    for (Cleanup *cleanup = arena->cleanups; cleanup; cleanup = cleanup->next)
        cleanup->run(cleanup->context);
    while (arena->children)
        arena_destroy(arena->children);
    for (Block *block = arena->blocks, *next; block; block = next) {
        next = block->next;
        memory_free(block, sizeof *block + block->bytes);
    }
    arena_adopt(NULL, arena);
    memory_free(arena, sizeof *arena);
}

static void *settle_block(Block *block, size_t bytes)
{
    block->bytes = bytes;
    *block->link = block;
    if (block->next)
        block->next->link = &block->next;
    return block->data;
}

static void *add_block(Arena *arena, size_t bytes)
{
    Block *block = memory_allocate(sizeof *block + bytes);
    block->next = arena->blocks;
    block->link = &arena->blocks;
    return settle_block(block, bytes);
}

static Block *block_of(void *data)
{
    return (void *)((char *)data - offsetof(Block, data));
}

void *arena_allocate(Arena *arena, size_t bytes)
{
    if (bytes >= LARGE_BYTES)
        return add_block(arena, bytes);
    bytes = (bytes + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (bytes >= arena->room) {
        size_t chunk_bytes = arena->chunk_bytes + bytes;
        arena->free = add_block(arena, chunk_bytes);
        arena->room = chunk_bytes;
        if (arena->chunk_bytes < LAST_CHUNK_BYTES)
            arena->chunk_bytes *= 2;
    }
    arena->free += bytes;
    arena->room -= bytes;
    return arena->free - bytes;
}

void *arena_copy(Arena *arena, const void *data, size_t bytes)
{
    void *copy = arena_allocate(arena, bytes);
    return bytes ? memcpy(copy, data, bytes) : copy;
}

char *arena_string(Arena *arena, const char *text, size_t length)
{
    char *copy = arena_allocate(arena, length + 1);
    return length ? memcpy(copy, text, length) : copy;
}

void *arena_resize(Arena *arena, void *block, size_t old_bytes, size_t new_bytes)
{
    assert(new_bytes >= old_bytes);
    if (old_bytes < LARGE_BYTES) {
        void *resized = arena_allocate(arena, new_bytes);
        return old_bytes ? memcpy(resized, block, old_bytes) : resized;
    }
    Block *old = block_of(block);
    return settle_block(memory_resize(old, sizeof *old + old->bytes, sizeof *old + new_bytes),
                        new_bytes);
}

void arena_release(Arena *arena, void *block, size_t bytes)
{
    if (bytes < LARGE_BYTES)
        return;
    assert(arena->blocks);
    (void)arena;
    Block *released = block_of(block);
    *released->link = released->next;
    if (released->next)
        released->next->link = released->link;
    memory_free(released, sizeof *released + released->bytes);
}

void arena_defer(Arena *arena, void (*cleanup)(void *context), void *context)
{
    Cleanup *deferred = ARENA_NEW(arena, Cleanup);
    *deferred = (Cleanup){.next = arena->cleanups, .run = cleanup, .context = context};
    arena->cleanups = deferred;
}
