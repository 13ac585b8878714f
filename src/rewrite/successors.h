// The one-step rewrites of a term, by the definition.
#pragma once

#include "rewrite/engine.h"
#include "rewrite/place.h"
#include "rewrite/quiet.h"

// Offers every rewrite of `state` at any position, in Maude's order: positions breadth first, then
// rules, then matches. Each result is the whole new term, which may be pending. Returns whether
// the sink stopped.
bool successors_each(Engine *engine, Term state, RewriteSink sink, void *context);

// Told of a position at which a rule may apply; `lazily` if it lies in a lazy argument. Returns
// whether to stop.
typedef bool (*PlaceVisitor)(void *context, const Place *place, Term subterm, bool lazily);

// The positions in the same order, less those that are frozen or repeat their neighbour in a
// multiset, and those that `quiet` rules out if it is not NULL. The observer's focus follows them.
bool successors_visit(Engine *engine, Term state, Quiet *quiet, PlaceVisitor visit, void *context);
