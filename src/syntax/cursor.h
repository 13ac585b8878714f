// A place in the tokens of a module or view, and the small phrases that its declarations share.
//
// Whatever returns false or NULL here has warned, unless it says otherwise.
#pragma once

#include "syntax/description.h"

typedef struct {
    Arena *arena;
    Names *names;
    Diagnostics *diagnostics;
    const Token *at;  // the token before it can always be read
    const Token *end; // can be read too: it is the closing keyword, or stands for it
} Cursor;

// These four never warn.
bool cursor_sees(const Cursor *cursor, const char *word);
bool cursor_accept(Cursor *cursor, const char *word);
bool cursor_sees_name(const Cursor *cursor);             // a word that is no punctuation
bool cursor_sees_next_declaration(const Cursor *cursor); // a keyword that begins a line

// Warns that `what` was expected here. Always false.
bool cursor_expected(const Cursor *cursor, const char *what);

bool cursor_expect(Cursor *cursor, const char *word);

// A missing period is reported, and then taken as read if another declaration follows.
bool cursor_expect_period(Cursor *cursor);

bool cursor_name(Cursor *cursor, const char *what, Token *name);
bool cursor_number(Cursor *cursor, uint32_t *number);

// A name such as Map{Qid, List{Nat}}, joined into one token.
bool cursor_sort(Cursor *cursor, Token *sort);
bool cursor_type(Cursor *cursor, Type *type);

// `A B -> C`. With `~>` each sort stands for its kind.
bool cursor_profile(Cursor *cursor, Types *types);

// Takes tokens up to the first of `stops` that is outside parentheses, or else to the end. The
// first token is always taken. `stops` ends with NULL. Never warns.
Tokens cursor_take_until(Cursor *cursor, const char *const *stops);

// Takes `( ... )`, and gives what is inside.
bool cursor_parenthesized(Cursor *cursor, Tokens *inside);

// The tokens joined into the name of an operator, without any parentheses around them all.
Token cursor_operator_name(const Cursor *cursor, Tokens tokens);

// Whether the period at `token`, which is outside parentheses, ends a statement. It may instead
// be part of a term.
bool period_ends_statement(const Token *token, const Token *end);

static inline bool token_is(const Token *token, const char *word)
{
    return token->name->text[0] == word[0] && name_is(token->name, word);
}

// The token before it must exist.
static inline bool token_begins_line(const Token *token)
{
    return token[-1].span.line < token->span.line;
}

// 1 for an opening parenthesis, -1 for a closing one, and otherwise 0.
static inline int token_nesting(const Token *token)
{
    return token_is(token, "(") - token_is(token, ")");
}
