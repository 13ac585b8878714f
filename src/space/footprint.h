// The parts of a state that a proposition, a goal or a rule's condition can depend on.
//
// Such code takes the whole soup, but mostly only picks elements from it by patterns, and hands the
// rest to functions that do the same. Then its result depends on the parts that fit those patterns,
// and on whether there are any others: a key that many states share.
#pragma once

#include "rewrite/instruction.h"
#include "space/shape.h"

// A pattern for an element.
typedef struct {
    SymbolId top;    // or ANY_SYMBOL
    Routine *filter; // takes the element, and then `context` if that is a term; NULL passes all
    Term context;
} Interest;

typedef struct {
    VECTOR(Interest) interests;
    uint64_t outer_places; // those that are read
    SymbolList functions;  // a result in which one of them is stuck may hold the whole soup
} Footprint;

// Each of these gives NULL if it cannot tell. The footprint lasts as long as the program, and
// holds for states whose parts are ordinary. For the main thread alone.

// Of what `satisfies(state, proposition)` reduces to.
const Footprint *footprint_of_proposition(Engine *engine, const Shape *shape,
                                          const Symbol *satisfies, Term proposition);

// Of whether a state solves a command's pattern and condition.
const Footprint *footprint_of_goal(Engine *engine, const Shape *shape, const Clause *goal);

// Of what the clause's condition and `results` make of `rest`, the collector of its soup.
const Footprint *footprint_of_rest(Engine *engine, const Shape *shape, const Clause *clause,
                                   const Terms *results, Term rest);

bool footprint_reads(const Footprint *footprint, Engine *engine, Term element);

// Whether a result has a stuck call of one of the footprint's functions.
bool footprint_has_leaked(const Footprint *footprint, Term result);
