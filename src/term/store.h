// Hash-consed terms, which stay where they are until their store's arena goes.
#pragma once

#include "term/term.h"

typedef struct Store Store;

typedef enum {
    // Its nodes are NODE_STORED, and so must have their true sorts. Terms from two such stores
    // must never meet.
    STORE_OF_VALUES,

    // Its nodes are not: for the terms of statements, whose sorts no membership has lowered.
    STORE_OF_PATTERNS,
} StoreUse;

Store *store_create(Arena *arena, StoreUse use);

// The store's one copy of `term`, in which trees and ropes are flat. Its sort and flags are those
// of the first copy that was interned; or, among values, of the first that was not pending. Only
// what is not in the store yet is walked, in linear time and at any depth. Any thread may call
// this; finding a term takes no lock.
Term store_intern(Store *store, Term term);

// The same for a plain node, which may lie anywhere, whose arguments are all in the store.
Term store_intern_node(Store *store, const Node *node);

// Says whether other threads may be using the store. While they may, outgrown tables are kept.
void store_set_shared(Store *store, bool is_shared);

bool store_holds_values(const Store *store);
size_t store_bytes(const Store *store);
