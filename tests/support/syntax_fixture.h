// A grammar and a printer for a sketched signature, with the warnings that they give.
#pragma once

#include "support/sketch.h"
#include "syntax/printer.h"

typedef struct {
    Arena *arena;
    Sketch *sketch;
    Scope scope;
    Diagnostics diagnostics;
    Text warnings; // each on a line, after the text that it points at and a colon
    Parsing parsing;
    PrintOptions options;
    Printer *printer;
} Language;

// `declarations` are as for sketch_create.
Language *language_create(Arena *arena, const char *declarations);

// Forgets the earlier warnings.
Tokens language_tokens(Language *language, const char *text);
const Expr *language_parse(Language *language, const char *text);

const char *language_print(Language *language, const Expr *expr);
