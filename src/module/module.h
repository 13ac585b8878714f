// Modules and views, built. Each is declared, or is derived from others by a module expression.
//
// A module lists only its own declarations, and those by name, so that they can be declared again
// in an importer or copied under other names. Its own terms belong to its own signature, which
// has its imports too, and are translated from there.
#pragma once

#include "module/mapping.h"
#include "module/registry.h"

typedef struct Module Module;
typedef struct View View;
typedef VECTOR(Module *) Modules;

typedef struct {
    const Name *name;
    Module *theory;
} Parameter;

typedef VECTOR(Parameter) Parameters;

// What a parameter is instantiated by: a view, or else a parameter of the enclosing module or view.
typedef struct {
    View *view;
    Parameter parameter;
} Argument;

typedef VECTOR(Argument) Arguments;

// What modules and views have alike.
typedef struct {
    CatalogNode node;
    const Name *name;
    const UnitDefinition *definition; // NULL if it is derived
    Parameters parameters;            // those still to be instantiated
    NameList bound;                   // the parameters of an enclosing module that it mentions
    Arguments arguments;              // of an instance
} Unit;

typedef struct {
    Token lower, upper;
} Subsort;

typedef struct {
    Token name;
    Types types; // the arguments, then the result
    const OperatorAttributes *attributes;
    Notation notation; // overrides that of the attributes
    bool is_checked;   // it is a faithful copy of one whose mistakes have been reported

    // In its module's signature: the first instance if it is polymorphic, NULL if it was dropped.
    const Symbol *symbol;
} Operator;

typedef enum {
    ORIGIN_DECLARED,
    ORIGIN_SUM,       // of its imports
    ORIGIN_RENAMING,  // of its base
    ORIGIN_INSTANCE,  // of its base
    ORIGIN_PARAMETER, // X :: T, the copy of a theory whose sorts are X$S
} Origin;

struct Module {
    Unit unit;
    Origin origin;
    bool is_theory, has_rules;
    Span span; // of the name that it, or what it is a copy of, was declared with

    // A copy has the declarations and statements of its base, in the same order, under a mapping.
    Module *base;
    Mapping mapping;

    Modules imports; // the copies of its parameters' theories first
    Modules closure; // all it imports, each after its own imports, and last itself
    uint64_t walk;   // the last walk that met it

    TokenList sorts;
    VECTOR(Subsort) subsorts;
    VECTOR(Operator) operators;
    Statements statements; // see module_statements
    bool has_statements;

    FlatModule flat; // has its signature at once, and its statements once it is flattened
    bool is_flattened;

    // Faults of the signature as a whole, such as a term without a least sort. An importer may yet
    // mend them, so they are reported only when the module is itself used in a command.
    VECTOR(Diagnostic) faults;

    Grammar *grammar; // see module_grammar
    Arena *grammar_arena;
};

struct View {
    Unit unit;
    View *base; // of an instance
    Module *from, *to;

    // Has a map for each sort and operator that the view is free to map, even to the same name.
    Mapping mapping;

    // Of a declared view: the two sides of each map to a term in turn, and what they are read in.
    ExprList terms;
    Scope from_scope, to_scope;
};

// Begins a module that will be found under `entry`. It is ended by registry_finish.
Module *module_begin(Catalog *catalog, Entry *entry, Origin origin);

Module *module_of(FlatModule *flat);

// Importing a module again does nothing.
void module_import(Module *module, Module *import);

// Computes the closure, once all imports are known.
void module_close_imports(Module *module);

static inline const Signature *module_signature(const Module *module)
{
    return module->flat.scope.signature;
}

Grammar *module_grammar(Module *module);

// Its own statements, which are parsed or copied when they are first asked for.
const Statements *module_statements(Module *module);

// Reports its faults, and forgets them.
void module_report_faults(Module *module);

// Gathers the statements of its whole closure into its theory.
void module_flatten(Module *module);

// Adds the names of `more` that `names` lacks.
void names_unite(Arena *arena, NameList *names, const NameList *more);
bool names_contain(const NameList *names, const Name *name);
