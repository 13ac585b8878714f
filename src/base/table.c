#include "base/table.h"

#include "base/guard.h"

#include <string.h>

enum { FIRST_SLOT_COUNT = 16 };

uint64_t hash_bytes(const void *bytes, size_t length)
{
    const unsigned char *next = bytes;
    uint64_t hash = length;
    uint64_t word = 0;
    for (; length >= sizeof word; length -= sizeof word, next += sizeof word) {
        memcpy(&word, next, sizeof word);
        hash = hash_mix(hash, word);
    }
    for (word = 0; length > 0; length--)
        word = word << 8 | *next++;
    return hash_mix(hash_mix(hash, word), 0);
}

// The slot that holds the key, or the empty one where it belongs.
static uint32_t *probe(const Table *table, const void *key, size_t length, uint32_t hash)
{
    size_t mask = table->slot_count - 1;
    for (size_t at = hash & mask;; at = (at + 1) & mask) {
        uint32_t *slot = &table->slots[at];
        if (*slot == 0)
            return slot;
        const TableKey *held = &table->keys.items[*slot - 1];
        if (held->hash == hash && held->length == length &&
            (length == 0 || memcmp(held->bytes, key, length) == 0))
            return slot;
    }
}

static void grow(Arena *arena, Table *table)
{
    size_t count = table->slot_count ? 2 * table->slot_count : FIRST_SLOT_COUNT;
    uint32_t *slots = ARENA_ARRAY(arena, uint32_t, count);
    for (uint32_t number = 0; number < table->keys.count; number++) {
        size_t at = table->keys.items[number].hash & (count - 1);
        while (slots[at])
            at = (at + 1) & (count - 1);
        slots[at] = number + 1;
    }
    arena_release(arena, table->slots, table->slot_count * sizeof *slots);
    table->slots = slots;
    table->slot_count = count;
}

uint32_t table_find(const Table *table, const void *key, size_t length)
{
    if (table->slot_count == 0)
        return TABLE_ABSENT;
    uint32_t held = *probe(table, key, length, (uint32_t)hash_bytes(key, length));
    return held ? held - 1 : TABLE_ABSENT;
}

uint32_t table_intern(Arena *arena, Table *table, const void *key, size_t length, bool *added)
{
    if (length > UINT32_MAX || table->keys.count >= INT32_MAX)
        guard_fail(STATUS_TOO_LARGE);
    if (2 * table->keys.count >= table->slot_count)
        grow(arena, table);
    uint32_t hash = (uint32_t)hash_bytes(key, length);
    uint32_t *slot = probe(table, key, length, hash);
    if (added)
        *added = *slot == 0;
    if (*slot == 0) {
        TableKey copy = {arena_string(arena, key, length), (uint32_t)length, hash};
        VECTOR_PUSH(arena, &table->keys, copy);
        *slot = (uint32_t)table->keys.count;
    }
    return *slot - 1;
}
