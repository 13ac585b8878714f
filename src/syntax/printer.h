// Terms as text, as Maude prints them. Lines are wrapped later, by whoever writes them out.
#pragma once

#include "syntax/grammar.h"

// The `set print` options.
typedef struct {
    bool mixfix, flattened, with_parentheses, with_aliases, number, rational, format;
    bool constants_with_sorts, graph, color, conceal;
    bool label_attribute; // a statement's label goes among its attributes, not before it
    bool ansi;            // whether escape sequences may be written
    NameList concealed;
} PrintOptions;

PrintOptions print_defaults(void);

typedef struct Printer Printer;

// Both are borrowed, and the options may change between calls.
Printer *printer_create(Arena *arena, const Scope *scope, const PrintOptions *options);

void print_term(Printer *printer, Text *text, const Expr *expr);

// For the echo of a command, whose sorts Maude has yet to compute: `(t).Sort` may name another.
void print_echo(Printer *printer, Text *text, const Expr *expr);

// For a term that is never evaluated, as in a statement or `parse`: no graph, nothing concealed.
void print_written(Printer *printer, Text *text, const Expr *expr);

void print_sort(Printer *printer, Text *text, SortId sort); // or kind
void print_condition(Printer *printer, Text *text, const Condition *condition);

// Whole, from its keyword to its period.
void print_statement(Printer *printer, Text *text, const Statement *statement);
