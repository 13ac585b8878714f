// What may come next in a half-typed module or command.
#pragma once

#include "repl/session.h"

typedef struct {
    NameList words;
    bool wants_file; // instead of a word
} Completion;

// `before` is the entry up to the word that is being typed. Reports nothing.
Completion completion_find(Session *session, Arena *arena, const char *before);
