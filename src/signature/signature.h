// The sorts, kinds and operators of a flattened module. Read-only once it is built.
#pragma once

#include "base/bitset.h"
#include "base/diagnostics.h"
#include "base/name.h"

#include <gmp.h>
#include <math.h>

// Sorts and kinds are numbered together: a kind is the top sort of its component.
typedef uint16_t SortId;

// Symbols are numbered in term order: by arity, then as they were created.
typedef uint32_t SymbolId;

enum { SORT_BITS = 14, SYMBOL_BITS = 18 }; // what a term's header has room for

typedef struct Expr Expr;
typedef struct Symbol Symbol;
typedef VECTOR(SortId) SortList;
typedef VECTOR(const Symbol *) SymbolList;

typedef struct {
    const Name *name;      // such as List{Nat}; NULL for a kind
    SortId kind;           // itself, for a kind
    const uint64_t *below; // the sorts that are at most this one, as a bitset by SortId
    SortList subsorts;     // as declared; for a kind, its maximal sorts in printing order
    SortList supersorts;   // as declared
    SortList members;      // for a kind: itself, then its sorts, each before its subsorts
} Sort;

typedef enum {
    AXIOM_ASSOC = 1 << 0,
    AXIOM_COMM = 1 << 1,
    AXIOM_LEFT_ID = 1 << 2, // `id:` is both, and so is either one with `comm`
    AXIOM_RIGHT_ID = 1 << 3,
    AXIOM_IDEM = 1 << 4,
    AXIOM_ITER = 1 << 5,
    AXIOM_ID = AXIOM_LEFT_ID | AXIOM_RIGHT_ID,
} Axiom;

// What the parser, the printer and the term layer must know of a special operator.
typedef enum {
    ROLE_NONE,
    ROLE_VARIABLE,  // the one symbol that heads every variable
    ROLE_SUCCESSOR, // SuccSymbol: numerals are its iterates on the term-hook zeroTerm
    ROLE_MINUS,     // MinusSymbol: -5 is it applied to 5
    ROLE_DIVISION,  // DivisionSymbol: 1/2 is it applied to 1 and 2
    ROLE_STRING,    // StringSymbol, which heads every string
    ROLE_QID,       // QuotedIdentifierSymbol, which heads every quoted identifier
    ROLE_FLOAT,     // FloatSymbol, which heads every float
    ROLE_BRANCH,    // BranchSymbol: if_then_else_fi
    ROLE_SORT_TEST, // `_:: S`, where S is `tested_sort`
} Role;

typedef struct {
    const Name *purpose;
    const Symbol *symbol; // of an op-hook, or else NULL
    const Expr *term;     // of a term-hook, or else NULL
} Hook;

// special (id-hook NAME (WORDS) op-hook ... term-hook ...)
typedef struct {
    const Name *name; // NULL for an ordinary operator
    NameList words;
    VECTOR(Hook) hooks;
} Special;

typedef struct {
    const SortId *domain;
    SortId range;
    bool is_constructor;
    Span span;
} Declaration;

// An operator, with all its declarations that have the same name and argument kinds.
struct Symbol {
    SymbolId id;
    uint32_t arity;
    unsigned axioms; // a set of Axiom
    Role role;
    SortId kind;
    const SortId *domain_kinds;

    // The least sort, as an automaton that reads the arguments' sorts: see signature_sort_step.
    const uint32_t *sort_diagram;

    const Name *name; // with its underscores; special characters have no backquote
    VECTOR(Declaration) declarations;
    const Expr *identity; // if it has an AXIOM_ID
    Special special;
    SortId tested_sort;

    // Argument positions from 1, and 0 for the top. Empty if it is the usual eager strategy;
    // otherwise it ends in 0. Both arguments of an assoc or comm operator are treated alike.
    Indices strategy;
    const bool *frozen; // by argument, or NULL if none is
    bool is_memo;
    bool is_polymorphic; // an instance, for one kind, of a `poly` operator
    bool is_config, is_object, is_message, is_portal;

    int precedence;     // declared or by default
    const char *gather; // likewise: one of "eE&" for each argument; NULL if it is not mixfix
    NameList format;
};

typedef struct {
    VECTOR(Sort) sorts;
    SortList kinds;
    SymbolList symbols; // by SymbolId

    // By SortId: its place among its kind's members.
    const uint16_t *sort_index;

    // By SymbolId, for constants: the greatest of its declared sorts.
    const SortId *widest_sorts;

    const Symbol *variable_symbol; // after all constants and before all unary symbols

    // By SortId: variables are ordered by this, then by their names' ordinals. It counts sorts as
    // they are first given a variable, and alone changes after building: see
    // signature_note_variable.
    uint32_t *variable_rank;

    // The constants with the hooks SystemTrue and SystemFalse, or NULL.
    const Symbol *true_symbol, *false_symbol;

    Table sort_names;             // the addresses of the sorts' names, numbered by SortId
    Table symbol_names;           // likewise for the symbols, numbered as in `namesakes`
    VECTOR(SymbolList) namesakes; // the symbols of each name
} Signature;

static inline bool signature_leq(const Signature *signature, SortId lower, SortId upper)
{
    return bitset_has(signature->sorts.items[upper].below, lower);
}

static inline SortId signature_kind(const Signature *signature, SortId sort)
{
    return signature->sorts.items[sort].kind;
}

// Start in state 0 and take one step for each argument: the last state is the least sort. A
// constant's sort is sort_diagram[0]. A flattened associative term is folded from the left.
static inline uint32_t signature_sort_step(const Signature *signature, const Symbol *symbol,
                                           uint32_t state, SortId argument)
{
    return symbol->sort_diagram[state + signature->sort_index[argument]];
}

// A sort's name, or a kind's maximal sorts in brackets.
const char *signature_describe_sort(Arena *arena, const Signature *signature, SortId sort);

// `count` exceeds the arity for a flattened associative term.
SortId signature_least_sort(const Signature *signature, const Symbol *symbol,
                            const SortId *arguments, size_t count);

// The least sort of symbol^exponent(t), where t has the sort `argument`.
SortId signature_iterate_sort(const Signature *signature, const Symbol *symbol, mpz_srcptr exponent,
                              SortId argument);

// A literal's sort depends on its value: Char or String, FiniteFloat or Float.
static inline SortId signature_string_sort(const Signature *signature, const Symbol *symbol,
                                           size_t length)
{
    return length == 1 ? (SortId)symbol->sort_diagram[0] : signature->widest_sorts[symbol->id];
}

static inline SortId signature_float_sort(const Signature *signature, const Symbol *symbol,
                                          double value)
{
    return isfinite(value) ? (SortId)symbol->sort_diagram[0] : signature->widest_sorts[symbol->id];
}

// To be called for each variable that is declared or read.
void signature_note_variable(const Signature *signature, SortId sort);

// The hook of a special operator that serves `purpose`, or NULL.
const Symbol *symbol_op_hook(const Symbol *symbol, const char *purpose);
const Expr *symbol_term_hook(const Symbol *symbol, const char *purpose);
