// What a token may be taken for: a word, a literal, or the start of a variable or a sort.
#pragma once

#include "syntax/rules.h"

// Marks the value of a variable that is known by its name alone.
enum { READING_DECLARED = 1 << 16 };

typedef struct {
    Code code;
    uint32_t length;          // in tokens: `X:List{Nat}` has four
    uint32_t value;           // a sort, or which separator it is
    const Terminal *terminal; // or NULL
} Reading;

// As in: Reader reader = {grammar, tokens, separators, .scratch = {.arena = arena}};
typedef struct {
    const Grammar *grammar;
    Tokens tokens;
    const char *const *separators; // or NULL
    Text scratch;

    // Of the position that was last read.
    VECTOR(Reading) readings; // the first is as a word, or as the end
    bool starts_phrase;
} Reader;

// `position` may be the count of the tokens, which reads as their end.
void reading_find(Reader *reader, uint32_t position);

// NULL if the position that was last read cannot be taken so.
const Reading *reading_with_code(const Reader *reader, Code code);
