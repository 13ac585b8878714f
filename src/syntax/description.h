// A module or view as it is written: plain declarations, whose names have not been looked up and
// whose terms are still runs of tokens. Everything in it lives in the arena that it was read into.
#pragma once

#include "signature/theory.h"
#include "syntax/token.h"

// A sort, or a kind, which is written as some of its sorts in brackets.
typedef struct {
    const Name *sort;
    NameList other_sorts; // of a kind
    bool is_kind;
    Span span;
} Type;

typedef VECTOR(Type) Types;

// What gives an operator its syntax, and so may change when it is renamed.
typedef struct {
    int precedence;     // negative if it is not declared
    const char *gather; // or NULL
    NameList format;
} Notation;

typedef struct {
    const Name *purpose;
    Span span;
    const Name *operator; // NULL for a term-hook
    Types types;          // of the operator: its arguments, then its result; or none
    Tokens term;
} HookText;

typedef struct {
    unsigned axioms; // a set of Axiom
    Tokens identity;
    Indices strategy;
    Indices frozen;      // argument positions, from 1
    Indices polymorphic; // likewise, and 0 for the result
    Notation notation;
    const Name *metadata; // with its quotes, or NULL
    bool is_constructor, is_memo, is_ditto, is_parameter_constant;
    bool is_config, is_object, is_message, is_portal;

    const Name *special; // the name of its id-hook, or NULL
    NameList special_words;
    VECTOR(HookText) hooks;
} OperatorAttributes;

// Whether the type at `index`, which is `arity` for the result, stands for any kind.
static inline bool attributes_are_polymorphic_at(const OperatorAttributes *attributes, size_t index,
                                                 size_t arity)
{
    VECTOR_EACH (position, &attributes->polymorphic)
        if (*position == (index == arity ? 0 : index + 1))
            return true;
    return false;
}

// `op`, `ops`, `msg` or `msgs`.
typedef struct {
    TokenList names; // each joined into one token, spelt as a Symbol's name is
    Types types;     // the arguments, then the result
    OperatorAttributes attributes;
    bool is_message_declaration;
} OperatorText;

typedef struct {
    TokenList names;
    Type type;
} VariableText;

// A < B C < D has three groups.
typedef VECTOR(TokenList) SortChain;

typedef struct {
    Token name;
    Type type;
} ClassAttribute;

typedef struct {
    Token name;
    VECTOR(ClassAttribute) attributes;
} ClassText;

typedef struct {
    StatementForm form;
    bool is_conditional;
    Token keyword;
    Tokens tokens; // between the keyword and the period, label and attributes included
} StatementText;

typedef enum {
    MAP_SORT,
    MAP_LABEL,
    MAP_OPERATOR,
    MAP_CLASS,
    MAP_ATTRIBUTE,
    MAP_MESSAGE,
    MAP_TERM, // `op TERM to term TERM`, in a view
} MapForm;

// An item of a renaming or of a view.
typedef struct {
    MapForm form;
    Span span;
    const Name *from, *to;
    Types types; // none if it maps every operator of that name
    Notation notation;
    Tokens from_term, to_term;
    bool is_of_message; // a map to a term that begins with `msg`
} MapText;

typedef VECTOR(MapText) MapTexts;

typedef enum {
    EXPRESSION_NAME,
    EXPRESSION_SUM,      // of the operands
    EXPRESSION_RENAMING, // of the one operand
    EXPRESSION_INSTANCE, // of the first operand by the others, which are views or parameters
} ExpressionForm;

// A module expression, or a view expression.
typedef struct Expression {
    ExpressionForm form;
    Span span;
    const Name *name;
    VECTOR(const struct Expression *) operands;
    MapTexts maps;
} Expression;

typedef enum { IMPORT_PROTECTING, IMPORT_EXTENDING, IMPORT_INCLUDING, IMPORT_GENERATED } ImportMode;

typedef struct {
    ImportMode mode;
    const Expression *module;
} ImportText;

typedef VECTOR(ImportText) ImportTexts;

typedef struct {
    Token name;
    const Expression *theory;
} ParameterText;

// What an opening keyword, such as `fmod`, stands for.
typedef struct {
    const char *opener, *closer;
    bool is_view, is_theory, has_rules, has_objects, has_strategies;
} UnitForm;

typedef struct {
    const UnitForm *form;
    Token name;
    VECTOR(ParameterText) parameters;
    VECTOR(VariableText) variables;

    // Of a module or theory.
    ImportTexts imports;
    VECTOR(TokenList) sorts;
    VECTOR(SortChain) subsorts, subclasses;
    VECTOR(ClassText) classes;
    VECTOR(OperatorText) operators;
    VECTOR(StatementText) statements;

    // Of a view.
    const Expression *from, *to;
    MapTexts maps;
} Description;
