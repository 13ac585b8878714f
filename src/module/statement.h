// From the tokens of an equation, membership or rule to a statement.
#pragma once

#include "syntax/description.h"
#include "syntax/grammar.h"

// NULL, after a warning, if there is no parse. Sets `is_literal` if it has the attribute `dnt`.
Statement *statement_parse(const Parsing *parsing, const StatementText *text, bool *is_literal);
