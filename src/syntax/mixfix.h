// The two spellings of an operator's name: as the words of its mixfix form, and as one token.
#pragma once

#include "signature/signature.h"

// Appends the words of the name, with NULL for each underscore.
void mixfix_split(Arena *arena, Names *names, const Name *name, NameList *words);

// Appends the name as one token, with the backquotes that this takes: `[_`,_`] for [_,_].
void mixfix_quote(Text *text, const Name *name);

// Appends the token without the backquotes before its special characters.
void mixfix_unquote(Text *text, const char *token, size_t length);

// Whether an operator with these words can be written in mixfix form, besides its prefix form.
bool mixfix_fits(NameList words, const Symbol *symbol);

// The length of `f` if the token is `f^n`, or else zero.
size_t mixfix_iterated_length(const Name *token);
