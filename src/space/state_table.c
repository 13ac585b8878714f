#include "space/state_table.h"

#include "base/guard.h"
#include "base/inlining.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum { FIRST_BUCKETS = 4, MOST_PER_BUCKET = 10, AHEAD = 12 };

static size_t block_bytes(uint32_t bucket_count)
{
    return ((size_t)bucket_count + 1) * sizeof(Bucket);
}

// The old buckets go before the new ones are touched, so the two never take memory together.
static void replace_buckets(StateTable *table, uint32_t count)
{
    char *block = arena_allocate(table->arena, block_bytes(count));
    arena_release(table->arena, table->block, block_bytes(table->bucket_count));
    table->block = block;
    table->buckets = (void *)(block + -(uintptr_t)block % sizeof(Bucket));
    table->bucket_count = count;
}

StateTable state_table_create(Arena *arena)
{
    StateTable table = {.arena = arena};
    replace_buckets(&table, FIRST_BUCKETS);
    return table;
}

static inline Bucket *bucket_of(const StateTable *table, uint32_t hash)
{
    return &table->buckets[(uint64_t)hash * table->bucket_count >> 32];
}

static inline Bucket *bucket_after(const StateTable *table, Bucket *bucket)
{
    return bucket + 1 < table->buckets + table->bucket_count ? bucket + 1 : table->buckets;
}

static inline uint8_t tag_of(uint32_t hash)
{
    return (uint8_t)(hash + !(uint8_t)hash);
}

static inline uint32_t slots_with_tag(const Bucket *bucket, uint32_t hash)
{
#ifdef __SSE2__
    __m128i same =
        _mm_cmpeq_epi8(_mm_load_si128((const void *)bucket), _mm_set1_epi8((char)tag_of(hash)));
    return (uint32_t)_mm_movemask_epi8(same) & ((1U << BUCKET_SLOTS) - 1);
#else
    uint32_t slots = 0;
    for (uint32_t i = 0; i < BUCKET_SLOTS; i++)
        slots |= (uint32_t)(bucket->tags[i] == tag_of(hash)) << i;
    return slots;
#endif
}

// The first word decides the length, so neither record is read past its end.
static inline bool is_same(const uint32_t *record, const uint32_t *other)
{
    if (record[0] != other[0])
        return false;
    uint32_t difference = 0;
    for (uint32_t i = record_words(record); --i > 0;)
        difference |= record[i] ^ other[i];
    return difference == 0;
}

static inline StateId find(const StateTable *table, const uint32_t *record, uint32_t hash)
{
    for (Bucket *bucket = bucket_of(table, hash);; bucket = bucket_after(table, bucket)) {
        for (uint32_t slots = slots_with_tag(bucket, hash); slots; slots &= slots - 1) {
            const uint32_t *known = table->words.items + bucket->offsets[__builtin_ctz(slots)];
            if (is_same(record, known))
                return known[-1];
        }
        if (bucket->count < BUCKET_SLOTS)
            return NO_STATE;
    }
}

StateId state_table_find(const StateTable *table, const uint32_t *record, uint32_t hash)
{
    return find(table, record, hash);
}

static inline void enter(StateTable *table, uint32_t hash, uint32_t offset)
{
    Bucket *bucket = bucket_of(table, hash);
    while (bucket->count == BUCKET_SLOTS)
        bucket = bucket_after(table, bucket);
    bucket->tags[bucket->count] = tag_of(hash);
    bucket->offsets[bucket->count++] = offset;
}

// Hashes the records anew, each a while before it is entered.
static void grow(StateTable *table)
{
    replace_buckets(table, 2 * table->bucket_count);
    Arrival waiting[2 * AHEAD];
    uint32_t offset = 1;
    for (size_t i = 0; i < table->count + LENGTH_OF(waiting); i++) {
        Arrival *turn = &waiting[i % LENGTH_OF(waiting)];
        if (i >= LENGTH_OF(waiting))
            enter(table, turn->hash, turn->offset);
        if (i >= table->count)
            continue;
        const uint32_t *record = table->words.items + offset;
        *turn = (Arrival){.hash = record_hash(record), .offset = offset};
        __builtin_prefetch(bucket_of(table, turn->hash), 1);
        offset += record_words(record) + 1;
    }
}

static StateId add(StateTable *table, const uint32_t *record, uint32_t hash)
{
    uint32_t length = record_words(record);
    if (table->words.count + length >= UINT32_MAX)
        guard_fail(STATUS_TOO_MANY_STATES);
    if (table->count >= (size_t)table->bucket_count * MOST_PER_BUCKET)
        grow(table);
    VECTOR_RESERVE(table->arena, &table->words, length + 1);
    uint32_t offset = (uint32_t)table->words.count + 1;
    if (table->count % STATES_PER_LANDMARK == 0)
        VECTOR_PUSH(table->arena, &table->landmarks, offset);
    table->words.items[offset - 1] = table->count;
    memcpy(table->words.items + offset, record, length * sizeof *record);
    table->words.count += length + 1;
    enter(table, hash, offset);
    return table->count++;
}

// GCC drops a call of a function that does nothing but prefetch.
static ALWAYS_INLINE void prefetch_record(const StateTable *table, uint32_t hash)
{
    const Bucket *bucket = bucket_of(table, hash);
    uint32_t slots = slots_with_tag(bucket, hash) | 1U << (BUCKET_SLOTS - 1);
    __builtin_prefetch(table->words.items + bucket->offsets[__builtin_ctz(slots)]);
}

void state_table_admit(StateTable *table, const Arrivals *arrivals, size_t first, size_t end,
                       StateId *states)
{
    const Arrival *list = arrivals->list.items;
    size_t count = arrivals->list.count;
    for (size_t i = 0; first == 0 && i < AHEAD + AHEAD && i < count; i++)
        __builtin_prefetch(bucket_of(table, list[i].hash));
    for (size_t i = first; i < end; i++) {
        if (i + AHEAD + AHEAD < count) {
            __builtin_prefetch(bucket_of(table, list[i + AHEAD + AHEAD].hash));
            prefetch_record(table, list[i + AHEAD].hash);
        }
        const uint32_t *record = arrivals->words.items + list[i].offset;
        StateId state = find(table, record, list[i].hash);
        *states++ = state != NO_STATE ? state : add(table, record, list[i].hash);
    }
}
