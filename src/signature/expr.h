// Terms as they are written: plain trees, normalised in no way. The parser makes them, modules
// hold them and the printer prints them; the engine converts them to and from its own terms.
//
// An expression is immutable, may share subexpressions, and may be a million levels deep.
#pragma once

#include "signature/signature.h"

#include <gmp.h>

typedef enum {
    EXPR_APPLY,    // an associative symbol may have more than two arguments
    EXPR_ITERATE,  // f^n(t), with n at least 1; the numeral 5 is s_^5(0)
    EXPR_VARIABLE, // its symbol is the signature's variable_symbol
    EXPR_STRING,
    EXPR_QID,
    EXPR_FLOAT,
} ExprForm;

typedef struct {
    const char *bytes; // may hold NULs
    size_t length;
} Bytes;

struct Expr {
    ExprForm form;
    SortId sort; // the least sort by the declarations; for a result, by memberships too
    const Symbol *symbol;
    union {
        const Name *name;    // of a variable, without its sort
        mpz_srcptr exponent; // read-only, in the expression's arena
        Bytes text;          // of a string, unescaped; of a quoted identifier, after the quote
        double value;
    };
    uint32_t count;
    const Expr *arguments[];
};

typedef VECTOR(const Expr *) ExprList;

// Each of these copies what it is given, except the arguments themselves, and computes the sort.
// The result may be adjusted until it is shared.
Expr *expr_apply(Arena *arena, const Signature *signature, const Symbol *symbol,
                 const Expr *const *arguments, size_t count);
Expr *expr_iterate(Arena *arena, const Signature *signature, const Symbol *symbol,
                   mpz_srcptr exponent, const Expr *argument);
Expr *expr_variable(Arena *arena, const Signature *signature, const Name *name, SortId sort);
Expr *expr_string(Arena *arena, const Signature *signature, const Symbol *symbol, Bytes text);
Expr *expr_qid(Arena *arena, const Symbol *symbol, Bytes text);
Expr *expr_float(Arena *arena, const Signature *signature, const Symbol *symbol, double value);

// Calls `visit` on each node after its arguments, from left to right, without recursion.
void expr_walk(Arena *scratch, const Expr *expr, void (*visit)(void *context, const Expr *node),
               void *context);

// The same tree, node for node.
bool expr_equal(Arena *scratch, const Expr *first, const Expr *second);

// Appends the variables of `expr` that the list lacks, from left to right.
void expr_collect_variables(Arena *arena, const Expr *expr, ExprList *variables);
