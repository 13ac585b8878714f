#include "ltl/conjunction.h"

#include <string.h>

#define NO_PRODUCT UINT32_MAX

enum { CACHE_BYTES_MAX = 16 << 20 };

typedef struct {
    Moves moves;
    bool is_deterministic; // the labels exclude each other, so that no move can narrow another
} Product;

// A shorter product and one more state, or NO_PRODUCT and a label.
typedef struct {
    uint32_t product, factor;
} Key;

typedef struct {
    Arena *arena;
    Table keys;
    VECTOR(Product) products; // by key
    size_t bytes;
} Cache;

struct Conjoiner {
    Arena *arena;
    const Alternating *automaton;
    bool *is_deterministic; // by state
    Cache cache;
    Moves forced, scratch;
};

static bool is_deterministic(const Moves *moves)
{
    Diagram covered = DIAGRAM_FALSE;
    for (size_t i = 0; i < moves->count; i++) {
        Diagram label = moves_at(moves, i)->label;
        if (diagram_and(covered, label) != DIAGRAM_FALSE)
            return false;
        covered = diagram_or(covered, label);
    }
    return true;
}

Conjoiner *conjunction_create(Arena *arena, const Alternating *automaton)
{
    Conjoiner *conjoiner = ARENA_NEW(arena, Conjoiner);
    *conjoiner = (Conjoiner){
        .arena = arena,
        .automaton = automaton,
        .is_deterministic = ARENA_ARRAY(arena, bool, automaton->states.count),
        .cache.arena = arena_create(arena),
        .forced = moves_like(arena, &automaton->initial),
        .scratch = moves_like(arena, &automaton->initial),
    };
    for (size_t state = 0; state < automaton->states.count; state++)
        conjoiner->is_deterministic[state] = is_deterministic(alternating_moves(automaton, state));
    return conjoiner;
}

// Leaves the moves in `scratch`, and returns whether they are deterministic.
static bool multiply(Conjoiner *conjoiner, Key key)
{
    Moves *moves = &conjoiner->scratch;
    moves_clear(moves);
    if (key.product == NO_PRODUCT) {
        moves_add(moves, (Diagram)key.factor);
        return true;
    }
    const Product *shorter = &conjoiner->cache.products.items[key.product];
    bool deterministic = shorter->is_deterministic && conjoiner->is_deterministic[key.factor];
    moves_append_product(moves, &shorter->moves,
                         alternating_moves(conjoiner->automaton, key.factor));
    if (conjoiner->automaton->translation == TRANSLATION_CLASSIC)
        moves_sort(moves);
    else if (deterministic)
        moves_join(moves);
    else
        moves_reduce(moves);
    return deterministic;
}

static uint32_t product_for(Conjoiner *conjoiner, Key key)
{
    Cache *cache = &conjoiner->cache;
    bool added;
    uint32_t number = table_intern(cache->arena, &cache->keys, &key, sizeof key, &added);
    if (added) {
        Product product = {moves_like(cache->arena, &conjoiner->scratch), multiply(conjoiner, key)};
        moves_append(&product.moves, &conjoiner->scratch);
        VECTOR_PUSH(cache->arena, &cache->products, product);
        cache->bytes += sizeof product + product.moves.bytes.capacity;
    }
    return number;
}

// States with one move vary the most, and are the cheapest to combine. So they stay out of the
// cache, but for their label, which can rule out much of what follows.
static const Move *force(Conjoiner *conjoiner, const Move *first, const Indices *states)
{
    moves_clear(&conjoiner->forced);
    Move *forced = moves_add(&conjoiner->forced, first->label);
    memcpy(forced->set, first->set, first->words * sizeof *first->set);
    // Later states tend to have later propositions, and a diagram is cheapest to extend at the top.
    for (size_t i = states->count; i-- > 0;) {
        const Moves *moves = alternating_moves(conjoiner->automaton, states->items[i]);
        if (moves->count == 1) {
            forced->label = diagram_and(forced->label, moves_at(moves, 0)->label);
            bits_add_all(forced->set, moves_at(moves, 0)->set, moves->words);
        }
    }
    return forced;
}

bool conjunction_append(Conjoiner *conjoiner, Moves *out, const Move *first, const Indices *states)
{
    if (conjoiner->cache.bytes > CACHE_BYTES_MAX) {
        arena_destroy(conjoiner->cache.arena);
        conjoiner->cache = (Cache){.arena = arena_create(conjoiner->arena)};
    }
    Diagram label = force(conjoiner, first, states)->label;
    if (label == DIAGRAM_FALSE)
        return true;
    uint32_t number = product_for(conjoiner, (Key){NO_PRODUCT, (uint32_t)label});
    VECTOR_EACH (state, states)
        if (alternating_moves(conjoiner->automaton, *state)->count != 1)
            number = product_for(conjoiner, (Key){number, *state});
    const Product *product = &conjoiner->cache.products.items[number];
    moves_at(&conjoiner->forced, 0)->label = DIAGRAM_TRUE;
    moves_append_product(out, &conjoiner->forced, &product->moves);
    return product->is_deterministic;
}
