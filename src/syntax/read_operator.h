// Reading the declarations of operators and their attributes. A result of false follows a warning.
#pragma once

#include "syntax/cursor.h"

// From after the keyword to after the colon.
bool read_operator_names(Cursor *cursor, bool is_plural, TokenList *names);

// The bracketed attributes, if any. Those before a mistake are kept.
bool read_operator_attributes(Cursor *cursor, size_t arity, OperatorAttributes *attributes);

// The bracketed attributes, if any, after the new name of an operator.
bool read_notation(Cursor *cursor, Notation *notation);
