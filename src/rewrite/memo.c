#include "rewrite/memo.h"

#include "term/store.h"

struct Memo {
    Arena *owner;
    Arena *arena; // of all that follows; NULL until it is needed
    Store *keys;
    Table known;
    Terms results; // by the number of a known key
};

Memo *memo_create(Arena *arena)
{
    Memo *memo = ARENA_NEW(arena, Memo);
    memo->owner = arena;
    return memo;
}

static Arena *own_arena(Memo *memo)
{
    if (!memo->arena)
        memo->arena = arena_create(memo->owner);
    return memo->arena;
}

Term memo_key(Memo *memo, Term term)
{
    if (!memo->keys)
        memo->keys = store_create(own_arena(memo), STORE_OF_PATTERNS);
    return store_intern(memo->keys, term);
}

Term memo_find(const Memo *memo, Term key)
{
    uint32_t number = table_find(&memo->known, &key, sizeof key);
    return number == TABLE_ABSENT ? NO_TERM : memo->results.items[number];
}

void memo_add(Memo *memo, Term key, Term result)
{
    Arena *arena = own_arena(memo);
    VECTOR_RESERVE(arena, &memo->results, 1); // so that a failure leaves no key without a result
    bool added = false;
    table_intern(arena, &memo->known, &key, sizeof key, &added);
    if (added)
        VECTOR_PUSH(arena, &memo->results, result);
}

void memo_clear(Memo *memo)
{
    arena_destroy(memo->arena);
    *memo = (Memo){.owner = memo->owner};
}
