#include "base/vector.h"

#include <string.h>

enum { FIRST_CAPACITY = 4, DOUBLING_BYTES = 16 << 20 };

void *vector_grow(Arena *arena, void *items, size_t item_bytes, size_t *capacity, size_t wanted)
{
    // Unused capacity counts against the memory limit, so a huge vector grows by less.
    size_t bytes = *capacity * item_bytes;
    size_t grown = *capacity + (bytes < DOUBLING_BYTES ? *capacity : *capacity / 4);
    if (grown < wanted)
        grown = wanted < FIRST_CAPACITY ? FIRST_CAPACITY : wanted;
    items = arena_resize(arena, items, bytes, grown * item_bytes);
    *capacity = grown;
    return items;
}

void vector_append(void *items, size_t item_bytes, size_t *count, const void *source, size_t more)
{
    if (more == 0)
        return;
    char *end = (char *)items + *count * item_bytes;
    if (source)
        memcpy(end, source, more * item_bytes);
    else
        memset(end, 0, more * item_bytes);
    *count += more;
}
