// The words that modules and commands are made of.
#pragma once

#include "base/diagnostics.h"
#include "base/name.h"

typedef struct {
    const Name *name; // as written: a string has its quotes and escapes, and backquotes are kept
    Span span;
} Token;

typedef VECTOR(Token) TokenList;

// A run of tokens that somebody else owns, such as a term that is yet to be parsed.
typedef struct {
    const Token *items;
    size_t count;
} Tokens;

// These characters are tokens by themselves, unless a backquote is before them.
static inline bool token_is_special(char character)
{
    return character == '(' || character == ')' || character == '[' || character == ']' ||
           character == '{' || character == '}' || character == ',';
}

// From the first token to the last, of which there is at least one.
static inline Span token_span(Tokens tokens)
{
    Span span = tokens.items[0].span;
    Span last = tokens.items[tokens.count - 1].span;
    if (last.source == span.source && last.offset > span.offset)
        span.length = last.offset + last.length - span.offset;
    return span;
}
