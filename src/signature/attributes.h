// The attributes of one operator: which of them fit it, and what the missing ones default to.
#pragma once

#include "signature/draft.h"

// Drops, with a warning, whatever does not fit the declaration, and puts the rest in normal form.
// Copies all that `symbol` points to into the signature's arena.
void attributes_validate(const SignatureBuilder *builder, Symbol *symbol,
                         const Declaration *declaration);

// Fills in the precedence and the gathering, once the symbol has all its declarations.
void attributes_set_defaults(const SignatureBuilder *builder, Symbol *symbol);
