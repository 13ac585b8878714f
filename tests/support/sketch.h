// Small signatures and expressions from a few lines of text, without the parser.
//
//     Sketch *sketch = sketch_create(arena, "sorts Elt < Set\n"
//                                           "op a : -> Elt\n"
//                                           "op none : -> Set\n"
//                                           "op _;_ : Set Set -> Set assoc comm id: none\n");
//     const Expr *expr = sketch_expr(sketch, "_;_(a, X:Set, a)");
//
// A line is `sorts A B < C < D` or `op NAME : SORTS -> SORT ATTRIBUTES`, with spaces between all
// words. `[A]` is a kind and `*` a polymorphic position. The attributes are assoc, comm, idem,
// iter, ctor, memo, ditto, frozen, `id: T`, `left-id: T`, `right-id: T`, `strat 102`, `prec 33`,
// `gather eE`, `special HOOK`, `word W`, `op-hook PURPOSE NAME` and `term-hook PURPOSE T`.
// A mistake in the text aborts the test.
#pragma once

#include "signature/expr.h"

#define SKETCH_BOOL                                                                                \
    "sorts Bool\n"                                                                                 \
    "op true : -> Bool ctor special SystemTrue\n"                                                  \
    "op false : -> Bool ctor special SystemFalse\n"

#define SKETCH_NAT                                                                                 \
    "sorts Zero NzNat < Nat\n"                                                                     \
    "op 0 : -> Zero ctor\n"                                                                        \
    "op s_ : Nat -> NzNat ctor iter special SuccSymbol term-hook zeroTerm 0\n"

#define SKETCH_INT                                                                                 \
    SKETCH_NAT "sorts NzNat < NzInt Nat < Int\n"                                                   \
               "op -_ : NzNat -> NzInt ctor special MinusSymbol op-hook succSymbol s_\n"

#define SKETCH_LITERALS                                                                            \
    "sorts Char < String\n"                                                                        \
    "sorts FiniteFloat < Float\n"                                                                  \
    "sorts Qid\n"                                                                                  \
    "op <Strings> : -> Char special StringSymbol\n"                                                \
    "op <Strings> : -> String ditto\n"                                                             \
    "op <Floats> : -> FiniteFloat special FloatSymbol\n"                                           \
    "op <Floats> : -> Float ditto\n"                                                               \
    "op <Qids> : -> Qid special QuotedIdentifierSymbol\n"

typedef struct {
    Arena *arena;
    Names names;
    const Signature *signature; // NULL if the builder refused it
    Text warnings;              // the builder's, one on each line
} Sketch;

Sketch *sketch_create(Arena *arena, const char *declarations);

SortId sketch_sort(Sketch *sketch, const char *name);

// The first of that name.
const Symbol *sketch_symbol(Sketch *sketch, const char *name);

// Prefix form only: f(a, X:S), f^3(a), 42, -7, 1.5, "text" and 'qid.
const Expr *sketch_expr(Sketch *sketch, const char *text);
