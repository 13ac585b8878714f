// Reading terms, conditions and statements in the mixfix syntax that a signature defines.
#pragma once

#include "signature/theory.h"
#include "syntax/token.h"

typedef struct {
    const Name *name;
    SortId sort;
} VariableAlias;

typedef VECTOR(VariableAlias) VariableAliases;

// What gives tokens their meaning in one module.
typedef struct {
    Names *names;
    const Signature *signature;
    VariableAliases variables; // those that the module itself declares
} Scope;

typedef struct Grammar Grammar;

// The scope must outlive the grammar.
Grammar *grammar_create(Arena *arena, const Scope *scope);

typedef struct {
    size_t nonterminals, terminals, productions;
} GrammarSize;

GrammarSize grammar_size(const Grammar *grammar);

// One request to parse. Mistakes and ambiguities are reported, unless `diagnostics` is NULL.
typedef struct {
    Arena *arena; // of the result
    Grammar *grammar;
    Diagnostics *diagnostics;
    Span span; // of the statement or command, for when there are no tokens to point at
} Parsing;

// Each of these returns NULL or false if there is no parse.

const Expr *parse_term(const Parsing *parsing, Tokens tokens);
const Expr *parse_term_of_kind(const Parsing *parsing, Tokens tokens, SortId kind);

// The term of a command. If `STATE |= FORMULA` has no parse, it stands for a call of modelCheck,
// as in Eker, Meseguer and Sridharanarayanan, "The Maude LTL model checker", 2002.
const Expr *parse_subject(const Parsing *parsing, Tokens tokens);

// Two terms of one kind around one of several separators, and perhaps a condition: the body of an
// equation, a rule, `search` or `match`.
typedef struct {
    const char *const *separators; // such as {"=", NULL}
    enum { CONDITION_NONE, CONDITION_AFTER_IF, CONDITION_MAYBE_SUCH_THAT } condition;
} PairForm;

typedef struct {
    const Expr *left, *right;
    uint32_t separator; // which of them it was
    Condition condition;
} Pair;

bool parse_pair(const Parsing *parsing, Tokens tokens, PairForm form, Pair *pair);

// `TERM : SORT`, with `if CONDITION` when conditional. Sets the left, sort and condition.
bool parse_membership(const Parsing *parsing, Tokens tokens, bool is_conditional,
                      Statement *membership);
