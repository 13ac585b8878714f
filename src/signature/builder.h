// Making a signature from plain declarations: first the sorts, then the operators, and last the
// terms and hooks that operators refer to. Mistakes are reported, unless `diagnostics` is NULL.
#pragma once

#include "signature/signature.h"

enum { NO_SORT = UINT16_MAX };

typedef struct SignatureBuilder SignatureBuilder;

SignatureBuilder *builder_create(Arena *arena, Names *names, Diagnostics *diagnostics);

// Declaring a sort again gives the same number.
SortId builder_add_sort(SignatureBuilder *builder, const Name *name, Span span);
void builder_add_subsort(SignatureBuilder *builder, SortId lower, SortId upper, Span span);

// Makes the kinds. From now on the signature can be asked about sorts, and it never moves.
// NULL if the subsorts have a cycle or there are too many sorts.
const Signature *builder_close_sorts(SignatureBuilder *builder);

typedef struct {
    // The name, arity, axioms, strategy as written, frozen, flags, format, and the name and words
    // of `special`. The precedence is negative and the gathering NULL if they are not declared.
    Symbol attributes;
    Declaration declaration; // NO_SORT in each position that is `poly`
    bool is_ditto;
    bool is_imported; // its mistakes have been reported already
} OperatorDeclaration;

// Operators are added in Maude's order of creation. Returns the declaration's number.
uint32_t builder_add_operator(SignatureBuilder *builder, const OperatorDeclaration *given);

// Makes the symbols, with an instance of each polymorphic operator for each kind and the sort tests
// for each sort, and their sort diagrams. From now on terms can be parsed.
// False if overloaded declarations have different attributes, or there are too many symbols: Maude
// then refuses the module.
bool builder_close_operators(SignatureBuilder *builder);

// The symbols that a declaration belongs to: one, or one for each kind if it is polymorphic, or
// none if it was dropped. The caller sets their identities and hooks.
typedef VECTOR(Symbol *) OpenSymbols;
OpenSymbols builder_symbols_of(SignatureBuilder *builder, uint32_t declaration);

// Checks the identities and hooks. The signature is then complete.
void builder_finish(SignatureBuilder *builder);

// NO_SORT if there is none of that name.
SortId signature_find_sort(const Signature *signature, const Name *name);

// All the symbols of that name, in term order.
SymbolList signature_symbols_named(const Signature *signature, const Name *name);
