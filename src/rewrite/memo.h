// The remembered normal forms of terms whose top symbol is `memo`. One thread uses a memo.
#pragma once

#include "term/term.h"

typedef struct Memo Memo;

Memo *memo_create(Arena *arena);

// The key for a term, good for as long as the memo. Keys have a store of their own, since a term
// that is not evaluated yet must not get into the store of values.
Term memo_key(Memo *memo, Term term);

// NO_TERM if nothing is remembered.
Term memo_find(const Memo *memo, Term key);

// The result is a stored term.
void memo_add(Memo *memo, Term key, Term result);

// Keys become void.
void memo_clear(Memo *memo);
