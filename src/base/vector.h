// Typed growable arrays. A zeroed vector is empty, and a vector always grows in the same arena.
// The macros take the vector's address, and may evaluate it more than once.
#pragma once

#include "base/arena.h"

#include <assert.h>
#include <stdint.h>

// As in: typedef VECTOR(Term) Terms;
#define VECTOR(Type)                                                                               \
    struct {                                                                                       \
        Type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

typedef VECTOR(uint32_t) Indices;

// Makes room for `more` items after the last.
#define VECTOR_RESERVE(arena, vector, more)                                                        \
    ((vector)->capacity - (vector)->count < (size_t)(more)                                         \
         ? (void)((vector)->items =                                                                \
                      vector_grow((arena), (vector)->items, sizeof *(vector)->items,               \
                                  &(vector)->capacity, (vector)->count + (size_t)(more)))          \
         : (void)0)

// Computing the item must not change the same vector.
#define VECTOR_PUSH(arena, vector, ...)                                                            \
    (VECTOR_RESERVE(arena, vector, 1), (vector)->items[(vector)->count] = (__VA_ARGS__),           \
     (void)(vector)->count++)

#define VECTOR_APPEND(arena, vector, source, more)                                                 \
    (VECTOR_RESERVE(arena, vector, more),                                                          \
     vector_append((vector)->items, sizeof *(vector)->items, &(vector)->count, (source), (more)))

// Adds zeroed items until there are at least `wanted`.
#define VECTOR_EXTEND(arena, vector, wanted)                                                       \
    ((vector)->count < (size_t)(wanted)                                                            \
         ? VECTOR_APPEND(arena, vector, NULL, (size_t)(wanted) - (vector)->count)                  \
         : (void)0)

#define VECTOR_POP(vector) (assert((vector)->count > 0), (vector)->items[--(vector)->count])
#define VECTOR_LAST(vector) ((vector)->items[(vector)->count - 1])

// Empties the vector and gives its memory back.
#define VECTOR_RELEASE(arena, vector)                                                              \
    (arena_release((arena), (vector)->items, (vector)->capacity * sizeof *(vector)->items),        \
     (vector)->items = NULL, (void)((vector)->count = (vector)->capacity = 0))

// `item` points to each item in turn. The vector must not grow meanwhile.
#define VECTOR_EACH(item, vector)                                                                  \
    for (__typeof__(&*(vector)->items) item = (vector)->items;                                     \
         item && item < (vector)->items + (vector)->count; item++)

#define LENGTH_OF(array) (sizeof(array) / sizeof *(array))

// For the macros alone.
void *vector_grow(Arena *arena, void *items, size_t item_bytes, size_t *capacity, size_t wanted);
void vector_append(void *items, size_t item_bytes, size_t *count, const void *source, size_t more);
