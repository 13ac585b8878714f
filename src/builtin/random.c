// RANDOM and COUNTER. The generator is MT19937: M. Matsumoto and T. Nishimura, "Mersenne Twister",
// ACM TOMACS 8(1), 1998, with their seeding of 2002.
#include "base/guard.h"
#include "builtin/operation.h"

#include <pthread.h>

enum { BLOCK_WORDS = 624, TWIST_OFFSET = 397, KEPT_BLOCKS = 16 };

// The generator's state, which yields BLOCK_WORDS outputs.
typedef struct {
    uint32_t seed;
    size_t twists; // since seeding; 0 in a block that holds nothing yet
    uint32_t words[BLOCK_WORDS];
} Block;

// The blocks that were reached last, so that a walk need not start from the seed each time.
typedef struct {
    pthread_mutex_t lock;
    size_t oldest;
    Block blocks[KEPT_BLOCKS];
} BlockCache;

static void *make_cache(Arena *arena)
{
    BlockCache *cache = ARENA_NEW(arena, BlockCache);
    cache->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    return cache;
}

static void seed_block(Block *block, uint32_t seed)
{
    block->seed = block->words[0] = seed;
    block->twists = 0;
    for (uint32_t i = 1; i < BLOCK_WORDS; i++)
        block->words[i] = 1812433253U * (block->words[i - 1] ^ block->words[i - 1] >> 30) + i;
}

static void twist(Block *block)
{
    uint32_t *words = block->words;
    for (size_t i = 0; i < BLOCK_WORDS; i++) {
        uint32_t joined = (words[i] & 0x80000000U) | (words[(i + 1) % BLOCK_WORDS] & 0x7fffffffU);
        words[i] =
            words[(i + TWIST_OFFSET) % BLOCK_WORDS] ^ joined >> 1 ^ (joined & 1) * 0x9908b0dfU;
    }
    block->twists++;
}

static uint32_t temper(uint32_t word)
{
    word ^= word >> 11;
    word ^= word << 7 & 0x9d2c5680U;
    word ^= word << 15 & 0xefc60000U;
    return word ^ word >> 18;
}

// The furthest block that has had at most `twists`, or NULL.
static const Block *nearest_block(const BlockCache *cache, uint32_t seed, size_t twists)
{
    const Block *nearest = NULL;
    for (const Block *block = cache->blocks; block < cache->blocks + KEPT_BLOCKS; block++)
        if (block->seed == seed && block->twists <= twists &&
            block->twists > (nearest ? nearest->twists : 0))
            nearest = block;
    return nearest;
}

// Walks outside the lock, since a long walk may be cut short.
static uint32_t state_word(Engine *engine, BlockCache *cache, size_t index)
{
    uint32_t seed = engine->settings->random_seed;
    size_t twists = index / BLOCK_WORDS + 1;
    pthread_mutex_lock(&cache->lock);
    const Block *nearest = nearest_block(cache, seed, twists);
    if (nearest && nearest->twists == twists) {
        uint32_t word = nearest->words[index % BLOCK_WORDS];
        pthread_mutex_unlock(&cache->lock);
        return word;
    }
    Block block;
    if (nearest)
        block = *nearest;
    else
        seed_block(&block, seed);
    pthread_mutex_unlock(&cache->lock);

    while (block.twists < twists) {
        engine_poll(engine);
        twist(&block);
    }
    pthread_mutex_lock(&cache->lock);
    cache->blocks[cache->oldest++ % KEPT_BLOCKS] = block;
    pthread_mutex_unlock(&cache->lock);
    return block.words[index % BLOCK_WORDS];
}

static Term random_number(const Call *call)
{
    size_t index;
    if (!call_size(call, 0, &index))
        return NO_TERM;
    if (index == SIZE_MAX)
        guard_fail(STATUS_TOO_LARGE);
    return call_number(call, temper(state_word(call->engine, call->state, index)));
}

static Term count(const Call *call)
{
    return call_number(call, call->engine->counter++);
}

const BuiltinOperation random_operations[] = {
    {"RandomOpSymbol", NULL, 1, NEEDS_NATURALS, random_number, .make_state = make_cache},
    {"CounterSymbol", NULL, 0, NEEDS_NATURALS, count, .is_rule = true},
    {0},
};
