// A theory made ready to run: its statements as terms, indexed by the symbols they may apply at.
#pragma once

#include "match/match.h"
#include "signature/theory.h"

typedef struct Engine Engine;

// A fragment of a condition.
typedef struct {
    FragmentForm form;
    Term left, right;
    SortId sort;
    const Pattern *pattern; // the left of `:=`, the right of `=>`, or else NULL
} Premise;

// An executable statement, or the pattern and condition of a command. Its terms are in the
// program's store of patterns, so equal subterms are the same reference.
typedef struct Clause {
    const Statement *statement; // NULL for a command's
    uint32_t index;             // among the program's clauses of the same form
    Term left, right;
    SortId sort; // of a membership
    VECTOR(Premise) premises;
    Terms variables; // in the order in which Maude prints a substitution
    const Pattern *pattern;
    bool extends; // it may match a part of an associative or `iter` top; no membership does

    // Only a rule's or command's pattern gives all its solutions. If `rewrite` should take another
    // than the first of them, this is the same rule with a greedy pattern; else NULL.
    const struct Clause *greedy;
} Clause;

typedef VECTOR(const Clause *) Clauses;

// A special operator. `apply` gets the arguments of a term in canonical form, evaluated as far as
// the symbol's strategy says. It returns the result, which may be pending, or NO_TERM to leave the
// term to the equations. It must not return the term itself. Threads may call it at once.
typedef struct Builtin {
    Term (*apply)(Engine *engine, const struct Builtin *builtin, const Term *arguments,
                  uint32_t count);
    const Symbol *symbol;
    const void *data;
    bool is_rule; // it has a state, like `counter`, and is applied where rules are
} Builtin;

// What may apply to a term with a given top symbol, each in the order in which it is tried.
// Clauses whose left side may collapse to such a term are included.
typedef struct {
    const Builtin *builtin; // or NULL; tried before the equations
    Clauses equations;      // `owise` ones last
    Clauses memberships;    // those for lower sorts first
    Clauses rules;
} Definition;

// Gives a special operator its meaning. `wanted` says whether it has one; `bind` is called on
// those that do, once the heap is settled, and returns NULL if the hooks are incomplete.
typedef struct {
    bool (*wanted)(const Symbol *symbol);
    const Builtin *(*bind)(Arena *arena, Heap *heap, const Symbol *symbol);
} Binder;

typedef struct {
    Arena *arena;
    const Theory *theory;
    Heap *heap; // the main thread's
    Store *patterns;
    Clauses memberships, equations, rules;
    const Definition *definitions; // by SymbolId
    const bool *has_memberships;   // by SymbolId
    const SortList *granted_sorts; // by SymbolId: what its memberships may give
    bool has_state;                // some built-in is a rule: nothing may be cached or done ahead
} Program;

// The theory must outlive the program.
Program *program_create(Arena *arena, const Theory *theory, Nursery *nursery, const Binder *binder);

// The pattern and condition of a command such as `search`. `condition` may be NULL.
const Clause *program_add_goal(Program *program, const Expr *pattern, const Condition *condition,
                               bool extends);
