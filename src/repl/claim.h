// What a `check` command asks: STATE |= FORMULA under FAIRNESS.
//
// The module needs nothing but `_|=_`. A formula is read by the module's own grammar as far as
// that goes, and the connectives that the module lacks are supplied here.
#pragma once

#include "builtin/propositions.h"
#include "builtin/rule_fairness.h"
#include "builtin/temporal.h"
#include "repl/command.h"

typedef enum {
    OPERATOR_TRUE,
    OPERATOR_FALSE,
    OPERATOR_NOT,
    OPERATOR_NEXT,
    OPERATOR_EVENTUALLY,
    OPERATOR_ALWAYS,
    OPERATOR_AND,
    OPERATOR_OR,
    OPERATOR_UNTIL,
    OPERATOR_RELEASE,
    OPERATOR_UNLESS,
    OPERATOR_LEADS_TO,
    OPERATOR_IMPLIES,
    OPERATOR_ALWAYS_IMPLIES,
    OPERATOR_IFF,
    OPERATOR_ALWAYS_IFF,

    // These are no connectives.
    OPERATOR_TERM,
    OPERATOR_DEADLOCKED,
    OPERATOR_ENABLED,
} Operator;

typedef struct {
    const char *name; // as in the module LTL
    const char *word; // as it is written
    unsigned arity;
    int precedence;
} OperatorSyntax;

extern const OperatorSyntax operator_syntax[OPERATOR_TERM];

// A formula as it was written.
typedef struct Phrase {
    Operator form;
    const struct Phrase *operands[2];
    const Expr *term;  // which may itself be a formula
    const Name *label; // of the rules that are enabled
    const char *text;
} Phrase;

typedef struct {
    const Symbol *satisfies;
    Connectives connectives; // those of a modelCheck that uses `satisfies`, or else NULLs
    const Expr *initial;
    bool is_existential;
    bool is_negated; // the formula is the negation of the phrase
    const Phrase *phrase;
    FairRules fair_rules;
    const char *text; // all of it, for the echo
} Claim;

// Whether the command's tokens have a `|=`, or what the module has renamed it to.
bool claim_is_present(const Command *command);

// Reads the command's tokens. Returns false after a warning.
bool claim_parse(Command *command, Claim *claim);

// For claim_parse alone. They return NULL or false after a warning, unless `parsing` is quiet.
const Phrase *claim_parse_phrase(Command *command, const Parsing *parsing, SortId kind,
                                 Tokens tokens);
bool claim_parse_fairness(Command *command, Tokens tokens, FairRules *rules, Text *echo);
const Name *claim_parse_label(Command *command, Diagnostics *diagnostics, const Token *token);

// The left side of an implication that the user wrote.
typedef struct {
    Formula formula;
    const char *text;
    bool is_initial; // it is under no temporal connective, and so speaks of the initial state
} Antecedent;

typedef struct {
    Formulas formulas;
    Formula formula;
    Labelling labelling;
    VECTOR(Antecedent) antecedents;
} Meaning;

// Evaluates the terms in the claim's formula.
Meaning *claim_mean(Command *command, const Claim *claim);

// Whether the first token is a parenthesis that the last one closes.
bool tokens_are_parenthesised(Tokens tokens);

static inline Tokens tokens_between(Tokens tokens, size_t start, size_t end)
{
    assert(start <= end && end <= tokens.count);
    return (Tokens){tokens.items + start, end - start};
}

static inline bool tokens_have(Tokens tokens, size_t index, const char *word)
{
    return index < tokens.count && name_is(tokens.items[index].name, word);
}
