// Patterns of words, such as "show module|mod", by which commands and options are known.
#pragma once

#include "syntax/token.h"

typedef enum {
    FIT_NONE,
    FIT_START, // the tokens are the first words of the pattern, and more are needed
    FIT_WHOLE,
} Fit;

Fit words_fit(const char *pattern, Tokens tokens);

// The pattern's first `count` words, or all if it has fewer, each in its first spelling.
const char *words_spell(Arena *arena, const char *pattern, size_t count);

// Adds the first spelling of the word at `index`, if there is one and the list lacks it.
void words_collect(Arena *arena, Names *names, const char *pattern, size_t index, NameList *list);

// Cuts a text at its blanks, which is enough to tell these words. The tokens have no spans.
Tokens words_split(Arena *arena, Names *names, const char *text);
