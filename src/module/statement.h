// Equations, memberships and rules: from their tokens to statements, and what can be wrong with
// one.
#pragma once

#include "syntax/description.h"
#include "syntax/grammar.h"

// NULL, after a warning, if there is no parse. Sets `is_literal` if it has the attribute `dnt`.
Statement *statement_parse(const Parsing *parsing, const StatementText *text, bool *is_literal);

// Warns of variables that are used before they are bound, and marks the statement if so.
void statement_check(Arena *arena, Diagnostics *diagnostics, Statement *statement);
