// The remembered normal forms of terms whose top symbol is `memo`. One thread uses a memo.
#pragma once

#include "term/term.h"

typedef struct Memo Memo;

Memo *memo_create(Arena *arena);

// Keys and results are stored terms. NO_TERM if nothing is remembered.
Term memo_find(const Memo *memo, Term key);
void memo_add(Memo *memo, Term key, Term result);

void memo_clear(Memo *memo);
