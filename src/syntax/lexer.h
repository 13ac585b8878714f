// Cuts a source into tokens, reading no further than it must, so that a prompt can answer at once.
#pragma once

#include "syntax/token.h"

typedef struct Lexer Lexer;

typedef struct {
    // Appends at least one more whole line to the source's text, or returns false at its end.
    // NULL if the text is complete.
    bool (*read_more)(void *context, Source *source);

    // Told of each `***>` and `--->` comment. May be NULL.
    void (*echo_comment)(void *context, const char *text, size_t length);
    void *context;
} LexerInput;

// Starts at `offset` in the source's text, which is on line `line`.
Lexer *lexer_create(Arena *arena, Names *names, Diagnostics *diagnostics, Source *source,
                    uint32_t offset, uint32_t line, LexerInput input);

// Each returns false at the end of the input.
bool lexer_next(Lexer *lexer, Token *token);
bool lexer_peek(Lexer *lexer, Token *token);

// Whether only blanks and comments are left on the line of the token that was last taken.
bool lexer_at_line_end(Lexer *lexer);

// Takes what is left of that line as raw text, without the blanks around it: for file names.
const char *lexer_rest_of_line(Lexer *lexer, Arena *arena);
