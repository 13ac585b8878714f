// Memory that lives and dies together.
//
// Arenas form a tree, and destroying one destroys its children. So a function may make a scratch
// arena under its caller's, and it is freed even if a failure unwinds past the function. An arena
// and its children belong to one thread at a time.
#pragma once

#include <stddef.h>

typedef struct Arena Arena;

// `parent` may be NULL.
Arena *arena_create(Arena *parent);

// Accepts NULL.
void arena_destroy(Arena *arena);

// Moves `arena` under another parent, or none: how finished work outlives its command.
void arena_adopt(Arena *parent, Arena *arena);

// Zeroed, and aligned for pointers and doubles. Never NULL.
void *arena_allocate(Arena *arena, size_t bytes);

void *arena_copy(Arena *arena, const void *data, size_t bytes);

// A copy with a NUL after it.
char *arena_string(Arena *arena, const char *text, size_t length);

// Keeps the contents; bytes beyond them are undefined. `block` may be NULL.
void *arena_resize(Arena *arena, void *block, size_t old_bytes, size_t new_bytes);

// Gives a large block back early. A small one stays until the arena goes.
void arena_release(Arena *arena, void *block, size_t bytes);

// Has `cleanup` called when the arena is destroyed: the latest first, and before any memory of
// the arena or its children is freed. Register it before acquiring what it releases.
void arena_defer(Arena *arena, void (*cleanup)(void *context), void *context);

#define ARENA_NEW(arena, Type) ((Type *)arena_allocate((arena), sizeof(Type)))
#define ARENA_ARRAY(arena, Type, count)                                                            \
    ((Type *)arena_allocate((arena), sizeof(Type) * (size_t)(count)))
