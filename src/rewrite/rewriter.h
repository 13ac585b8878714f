// Following one path of rule applications, as `rewrite` and `frewrite` do. Both can be resumed.
#pragma once

#include "rewrite/place.h"
#include "rewrite/turns.h"

// Takes up to `limit` steps from a normal form, each at the first position, breadth first, where a
// rule applies. Returns the normal form that it reaches.
Term rewriter_run(Engine *engine, Turns *turns, Term term, uint64_t limit);

// Makes passes over a term, children before their parent, with up to `allowance` steps at each
// position. A round of a configuration's objects is one step.
typedef struct FairRewriter FairRewriter;

// `term` is a normal form. The rewriter's terms are in the nursery, which must keep them.
FairRewriter *fair_rewriter_create(Arena *arena, Engine *engine, Turns *turns, Term term,
                                   uint64_t allowance);

typedef struct {
    Term subterm;
    const Place *place; // where it stopped: what lies above that has not been reduced yet
} FairResult;

FairResult fair_rewriter_run(FairRewriter *rewriter, uint64_t limit);
