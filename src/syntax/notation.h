// What the files behind syntax/printer.h share: how each operator is written, found on first use.
#pragma once

#include "syntax/colour.h"
#include "syntax/literal.h"
#include "syntax/printer.h"

// How the other operators of the same name and number of arguments resemble one.
typedef enum {
    OVERLOADED = 1 << 0,
    OVERLOADED_DOMAIN = 1 << 1, // one has the same argument kinds, or it reads as a literal
    OVERLOADED_RANGE = 1 << 2,  // one has the same result kind
} Overloading;

typedef struct {
    const Name *token;    // the name in prefix form
    NameList words;       // of the mixfix form, with NULL for each argument; empty if it has none
    unsigned overloading; // a set of Overloading
} Notation;

typedef struct Frame Frame;

// By which of print_term, print_echo and print_written a term is printed.
typedef enum { OCCASION_RESULT, OCCASION_ECHO, OCCASION_WRITTEN } Occasion;

struct Printer {
    Arena *arena;
    const Scope *scope;
    const PrintOptions *options;
    const Notation **notations;              // by SymbolId
    uint32_t literal_kinds[LITERAL_QID + 1]; // by form: how many kinds have such literals
    Table aliases;                           // each declared variable's ordinal and sort
    Text scratch;
    VECTOR(Frame) frames;

    // Of the term being printed.
    Text *text;
    Occasion occasion;
    const Colouring *colouring; // or NULL
    size_t indent;              // for the `format` attribute
    bool is_styled;
};

const Notation *notation_of(Printer *printer, const Symbol *symbol);

// How the operators that `spelling` also names resemble `symbol`.
unsigned notation_overloading(const Printer *printer, const Symbol *symbol, const Text *spelling);

// Appends a literal or a variable, with nothing around it.
void notation_write_atom(Printer *printer, Text *text, const Expr *atom);

// The sort to name in `(expr).Sort`.
SortId notation_qualifier(const Printer *printer, const Expr *expr);
