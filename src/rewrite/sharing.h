// What the interpreter has already made of a term, so that an equal subterm is not done twice.
//
// One map serves for two things: the instance of a subterm of a clause, and the normal form of a
// pending term. It lives on the C stack, in a frame that outlasts the terms in it.
#pragma once

#include "rewrite/engine.h"

enum { SHARING_INLINE = 6 };

// As in: Sharing sharing = {.engine = engine};
typedef struct Sharing {
    Engine *engine;
    const struct Sharing *outer; // of the earlier premises of a condition, or NULL
    uint32_t count;
    struct {
        Term key, value;
    } first[SHARING_INLINE];
    struct Overflow *overflow;
} Sharing;

// Looks in the outer maps too. NO_TERM if it is nowhere.
Term sharing_find(const Sharing *sharing, Term key);

void sharing_add(Sharing *sharing, Term key, Term value);

// Frees what a large map has allocated.
void sharing_end(Sharing *sharing);

// An instance of a clause's term, in which equal subterms are one node. If it is `eager`, normal
// forms that are known stand in for the subterms that are sure to be evaluated.
Term sharing_instantiate(Sharing *sharing, const Clause *clause, Term part, const Term *bindings,
                         bool eager);

// The normal form of a term. Defined by the interpreter.
Term interpreter_evaluate(Sharing *sharing, Term term);
