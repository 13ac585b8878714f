// Expressions in the normal form that their operators' axioms give them, as Maude shows statements:
// associative arguments flattened, commutative ones in order, and identity elements dropped.
#pragma once

#include "signature/theory.h"

const Expr *normal_form(Arena *arena, const Signature *signature, const Expr *expr);

// The same for each written node by itself, as in the echo of a command.
const Expr *normal_form_unflattened(Arena *arena, const Signature *signature, const Expr *expr);

// A copy of the statement whose terms are in normal form. Only its patterns are flattened.
Statement normal_statement(Arena *arena, const Signature *signature, const Statement *statement);

// Maude's order on terms in normal form: negative, zero or positive.
int normal_form_compare(const Signature *signature, const Expr *first, const Expr *second);
