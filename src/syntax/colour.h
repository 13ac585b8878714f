// `set print color on`: shows where a result is not made of constructors.
#pragma once

#include "signature/expr.h"

// As ANSI numbers them.
typedef enum { COLOUR_NONE = 0, COLOUR_RED = 31, COLOUR_GREEN = 32, COLOUR_BLUE = 34 } Colour;

typedef struct {
    Arena *arena;
    const Signature *signature;
    bool is_reduced;
    Table strange; // the addresses of the subterms that hold an operator which is no constructor
} Colouring;

Colouring *colour_term(Arena *arena, const Signature *signature, const Expr *expr, bool is_reduced);

// Green before reduction. After it, red for an innermost operator that is no constructor, and blue
// for one above it.
Colour colour_of(const Colouring *colouring, const Expr *subterm);
