// A flattened module, as plain data: all that the engine needs to know of it.
#pragma once

#include "signature/expr.h"

typedef enum {
    FRAGMENT_EQUAL,   // left = right; a bare Boolean term has `true` on the right
    FRAGMENT_SORT,    // left : sort
    FRAGMENT_MATCH,   // left := right
    FRAGMENT_REWRITE, // left => right
} FragmentForm;

typedef struct {
    FragmentForm form;
    const Expr *left, *right;
    SortId sort;
} Fragment;

typedef VECTOR(Fragment) Condition;

// An item of a `print` attribute.
typedef struct {
    const Expr *variable; // or NULL
    Bytes text;
} PrintItem;

typedef enum { STATEMENT_MEMBERSHIP, STATEMENT_EQUATION, STATEMENT_RULE } StatementForm;

typedef struct {
    StatementForm form;
    const Name *label; // or NULL
    const Expr *left;
    const Expr *right; // NULL for a membership
    SortId sort;       // of a membership
    Condition condition;

    bool is_owise, is_nonexec, is_variant, is_narrowing, has_print;
    const Name *metadata; // the string as written, with its quotes, or NULL
    VECTOR(PrintItem) print;
    Span span;
} Statement;

typedef VECTOR(const Statement *) Statements;

// In each list the module's own statements come first, as written, and then the imported ones,
// dependencies first. That is the order in which they are tried.
typedef struct {
    const Name *name;
    const Signature *signature;
    Statements memberships, equations, rules;
} Theory;
