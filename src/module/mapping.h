// A change of names: what a renaming, a view or an instantiation does to sorts, operators and
// labels. What it does not mention keeps its name.
#pragma once

#include "syntax/description.h"

typedef struct {
    const Name *from, *to;
} NameMap;

typedef VECTOR(NameMap) NameMaps;

// What an operator becomes in `op f(X, Y) to term TERM`.
typedef struct {
    const Signature *signature; // of the term and the variables
    ExprList variables;         // that stand for the arguments
    const Expr *term;
} Template;

typedef struct {
    const Name *from;
    Types types; // each is met by the kind of any of its sorts; none if all operators are meant

    const Name *to; // the same as `from`, if it becomes a term
    Notation notation;
    bool changes_notation;
    const Template *template; // or NULL
    const Symbol *target;     // in a view that has no template for it: the operator it becomes
} OperatorMap;

typedef struct {
    NameMaps sorts, labels;
    VECTOR(OperatorMap) operators;
    const Name *label_prefix; // the parameter that qualifies every label, or NULL
} Mapping;

// In each of these `mapping` may be NULL, which changes nothing.

const Name *mapping_sort(const Mapping *mapping, const Name *sort);
const Name *mapping_label(const Mapping *mapping, Arena *scratch, Names *names, const Name *label);
Types mapping_types(const Mapping *mapping, Arena *arena, const Types *types);

// The last map that applies to the symbol, or NULL.
const OperatorMap *mapping_operator(const Mapping *mapping, const Signature *signature,
                                    const Symbol *symbol);

bool operator_map_applies(const OperatorMap *map, const Signature *signature, const Symbol *symbol);

// The first symbol that the map applies to, or NULL.
const Symbol *operator_map_first_symbol(const OperatorMap *map, const Signature *signature);

// Warns of operators that several maps apply to.
void mapping_check_overlaps(const Mapping *mapping, const Signature *signature,
                            Diagnostics *diagnostics, Span span);

// Types that pick out this symbol: each lists the sorts of a kind.
Types types_of_symbol(Arena *arena, const Signature *signature, const Symbol *symbol);

// Adds what an item of a renaming or view stands for, unless it maps to a term.
void mapping_add_text(Mapping *mapping, Arena *arena, Names *names, Diagnostics *diagnostics,
                      const MapText *text);

// X$Elt
const Name *name_qualified(Arena *scratch, Names *names, const Name *parameter, const Name *name);

// The operator `a :_` for the attribute `a` of a class.
const Name *name_of_attribute(Arena *scratch, Names *names, const Name *attribute);
