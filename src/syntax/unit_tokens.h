// Finding where a module or view ends, and mending the usual slips of punctuation on the way.
#pragma once

#include "syntax/description.h"
#include "syntax/lexer.h"

// Takes the tokens from `opener`, which has been read, to the closing keyword, or to a token that
// stands for a missing one. False, after a warning, if the input ends first.
bool unit_tokens_read(Arena *arena, Names *names, Diagnostics *diagnostics, Lexer *lexer,
                      Token opener, TokenList *tokens);
