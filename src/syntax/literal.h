// How numbers, strings and quoted identifiers are spelt.
#pragma once

#include "signature/expr.h"

typedef enum {
    LITERAL_NONE,
    LITERAL_NATURAL,  // above zero: `0` is an ordinary constant
    LITERAL_NEGATIVE, // -7
    LITERAL_FRACTION, // 1/2 or -6/4
    LITERAL_FLOAT,
    LITERAL_STRING,
    LITERAL_QID,
} LiteralForm;

LiteralForm literal_form(const Name *word);

// The form of the literals that a symbol with this role heads.
LiteralForm literal_form_of_role(Role role);

// The bytes that a word of the form LITERAL_STRING stands for.
Bytes literal_read_string(Arena *arena, const Name *word);

// With its quotes and escapes.
void literal_write_string(Text *text, Bytes string);
