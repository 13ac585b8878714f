#include "term/store.h"

#include "base/memory.h"
#include "term/layout.h"
#include "term/space.h"

#include <pthread.h>

enum { FIRST_SLOTS = 64 };

// An open-addressing table with linear probing. A slot is zero, or a node's hash above its
// reference; so a probe seldom looks at a wrong node, and growing looks at none.
typedef struct Index {
    struct Index *outgrown; // which other threads may still be reading
    size_t mask;
    _Atomic uint64_t slots[];
} Index;

struct Store {
    Index *_Atomic index;
    uint32_t stored_flag; // NODE_STORED or none
    bool is_shared;
    char padding[64]; // what every find reads stays apart from what every insertion writes

    pthread_mutex_t lock;
    Arena *arena; // of its own, since any thread may use it under the lock
    VECTOR(Region) chunks;
    Region room; // what is left of the last chunk
    size_t node_count;
    size_t chunk_words, used_words;
};

static size_t index_bytes(size_t slots)
{
    return sizeof(Index) + slots * sizeof(uint64_t);
}

static Index *index_create(size_t slots)
{
    Index *index = memory_allocate(index_bytes(slots));
    index->mask = slots - 1;
    return index;
}

static void index_destroy(Index *index)
{
    for (Index *next; index; index = next) {
        next = index->outgrown;
        memory_free(index, index_bytes(index->mask + 1));
    }
}

static void destroy(void *context)
{
    Store *store = context;
    VECTOR_EACH (chunk, &store->chunks)
        space_release(*chunk);
    index_destroy(store->index);
    pthread_mutex_destroy(&store->lock);
}

Store *store_create(Arena *arena, StoreUse use)
{
    Store *store = ARENA_NEW(arena, Store);
    store->stored_flag = use == STORE_OF_VALUES ? NODE_STORED : 0;
    store->arena = arena_create(arena);
    arena_defer(arena, destroy, store);
    pthread_mutex_init(&store->lock, NULL);
    store->index = index_create(FIRST_SLOTS);
    return store;
}

void store_set_shared(Store *store, bool is_shared)
{
    store->is_shared = is_shared;
    if (!is_shared) {
        Index *index = store->index;
        index_destroy(index->outgrown);
        index->outgrown = NULL;
    }
}

size_t store_bytes(const Store *store)
{
    return store->used_words * sizeof(Term) + index_bytes(store->index->mask + 1);
}

bool store_holds_values(const Store *store)
{
    return store->stored_flag != 0;
}

// Stored arguments are hashed by reference, which saves following them. So a hash may differ from
// run to run, and decides nothing but a place in the index.
static inline uint32_t hash_node(const Node *node)
{
    uint32_t count = node_count(node);
    uint64_t hash = hash_mix(node_symbol(node), count & 1 ? (uint64_t)node->arguments[0] << 32 : 0);
    for (uint32_t i = count & 1; i < count; i += 2)
        hash = hash_mix(hash, (uint64_t)node->arguments[i + 1] << 32 | node->arguments[i]);
    if (node_layout(node) != LAYOUT_PLAIN)
        hash ^= hash_bytes(node_data(node), node_data_size(node));
    return (uint32_t)(hash_mix(hash, 0) >> 32);
}

static inline bool nodes_match(const Node *one, const Node *other)
{
    uint32_t count = node_count(one);
    if (node_symbol(one) != node_symbol(other) || count != node_count(other))
        return false;
    if (count > 4) // and so it is plain
        return memcmp(one->arguments, other->arguments, count * sizeof(Term)) == 0;
    for (uint32_t i = 0; i < count; i++)
        if (one->arguments[i] != other->arguments[i])
            return false;
    return node_layout(one) == LAYOUT_PLAIN ||
           (node_data_size(one) == node_data_size(other) &&
            memcmp(node_data(one), node_data(other), node_data_size(one)) == 0);
}

static inline Term find(const Store *store, const Node *node, uint32_t hash)
{
    const Index *index = atomic_load_explicit(&store->index, memory_order_acquire);
    for (size_t i = hash;; i++) {
        uint64_t slot = atomic_load_explicit(&index->slots[i & index->mask], memory_order_acquire);
        if (slot == 0 || (slot >> 32 == hash && nodes_match(term_node((Term)slot), node)))
            return (Term)slot;
    }
}

static inline void place(Index *index, uint64_t slot)
{
    size_t i = slot >> 32;
    while (atomic_load_explicit(&index->slots[i & index->mask], memory_order_relaxed) != 0)
        i++;
    atomic_store_explicit(&index->slots[i & index->mask], slot, memory_order_release);
}

static void grow_index(Store *store)
{
    Index *old = store->index;
    Index *index = index_create(2 * (old->mask + 1));
    for (size_t i = 0; i <= old->mask; i++) {
        uint64_t slot = atomic_load_explicit(&old->slots[i], memory_order_relaxed);
        if (slot != 0)
            place(index, slot);
    }
    if (store->is_shared)
        index->outgrown = old;
    store->index = index;
    if (!store->is_shared)
        index_destroy(old);
}

// Chunks double until they are huge pages.
static void add_chunk(Store *store, uint32_t words)
{
    size_t usual = store->chunk_words < SPACE_HUGE_PAGE ? store->chunk_words : SPACE_HUGE_PAGE;
    size_t wanted = space_round_up(words > usual ? words : usual, SPACE_GRANULE);
    VECTOR_RESERVE(store->arena, &store->chunks, 1);
    store->room = space_commit_chunk((uint32_t)wanted);
    VECTOR_PUSH(store->arena, &store->chunks, store->room);
    store->chunk_words += wanted;
}

static bool index_is_full(const Store *store)
{
    const Index *index = atomic_load_explicit(&store->index, memory_order_relaxed);
    return store->node_count >= index->mask - index->mask / 4;
}

static bool lacks_room(const Store *store, uint32_t words)
{
    return store->room.end - store->room.start < words;
}

typedef struct {
    Store *store;
    uint32_t words;
} Need;

static void make_room(void *context)
{
    Need *need = context;
    if (index_is_full(need->store))
        grow_index(need->store);
    if (lacks_room(need->store, need->words))
        add_chunk(need->store, need->words);
}

// NO_TERM if memory has run out: a failure must not unwind past the lock.
static Term insert(Store *store, const Node *node, uint32_t hash)
{
    uint32_t words = node_words(node);
    if ((index_is_full(store) || lacks_room(store, words)) &&
        guard_run(make_room, &(Need){store, words}) != STATUS_OK)
        return NO_TERM;
    Term term = store->room.start;
    store->room.start += words;
    store->used_words += words;
    store->node_count++;

    Node *copy = term_node(term);
    copy->head = node->head;
    copy->form = (node->form & ~(uint32_t)NODE_STORED) | store->stored_flag;
    terms_copy(copy->arguments, node->arguments, node_count(node));
    if (node_layout(node) != LAYOUT_PLAIN) {
        copy->arguments[node_count(node)] = node_data_size(node);
        memcpy(node_data_room(copy), node_data(node), node_data_size(node));
    }
    place(atomic_load_explicit(&store->index, memory_order_relaxed), (uint64_t)hash << 32 | term);
    return term;
}

static NEVER_INLINE Term add(Store *store, const Node *node, uint32_t hash)
{
    Term term;
    if (store->is_shared) {
        pthread_mutex_lock(&store->lock);
        term = find(store, node, hash);
        if (term == NO_TERM)
            term = insert(store, node, hash);
        pthread_mutex_unlock(&store->lock);
    } else {
        term = insert(store, node, hash);
    }
    if (term == NO_TERM)
        guard_fail(STATUS_OUT_OF_MEMORY);
    return term;
}

// A term that was first stored as a lazy argument may turn out to be in normal form. A thread that
// still sees it as pending only evaluates it needlessly.
static NEVER_INLINE void learn_normal_form(const Store *store, Node *stored, const Node *normal)
{
    if (!store_holds_values(store))
        return;
    __atomic_store_n(&stored->head, normal->head, __ATOMIC_RELAXED);
    __atomic_store_n(&stored->form, normal->form | NODE_STORED, __ATOMIC_RELEASE);
}

Term store_intern_node(Store *store, const Node *node)
{
    assert(!node_is_branch(node));
    uint32_t hash = hash_node(node);
    Term term = find(store, node, hash);
    if (term == NO_TERM)
        return add(store, node, hash);
    if (term_node(term)->form & ~node->form & NODE_PENDING)
        learn_normal_form(store, term_node(term), node);
    return term;
}
